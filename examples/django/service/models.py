"""The accounts of citizens, companies and staff."""

import uuid
from typing import Any

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.auth.models import AbstractUser
from django.db import models

import spid_attrs


class Account(AbstractUser):  # type: ignore[misc]
    """An account with a key opens only with SPID or CIE. A member of staff has a password."""

    # An eIDAS key can have 262 characters, and two of them may differ only in case. SQLite and
    # PostgreSQL compare case. On MySQL, add db_collation="utf8mb4_bin".
    key: models.CharField = models.CharField(max_length=300, unique=True, null=True, editable=False)

    class Meta:
        """The database itself refuses a password beside a key."""

        constraints: tuple[models.CheckConstraint] = (
            models.CheckConstraint(
                name="no_password_beside_a_key",
                condition=models.Q(key=None)
                | models.Q(password__startswith=UNUSABLE_PASSWORD_PREFIX),
            ),
        )

    def save(self, *args: Any, **kwargs: Any) -> None:
        """Django counts an empty password as usable, and its reset page would then set one."""
        if self.key is not None and self.has_usable_password():
            self.set_unusable_password()
        super().save(*args, **kwargs)

    @classmethod
    def of(cls, person: spid_attrs.Person) -> "Account":
        """The person's account, which is created at their first login."""
        sent = person.attributes
        names = {"first_name": sent.name, "last_name": sent.family_name or sent.company_name}
        # A name that this login lacks is kept, and one that is too long for its column is cut.
        known = {field: name[:150] for field, name in names.items() if name}
        # The username appears in logs and in the admin, so it holds no personal data.
        new = {**known, "username": f"spid-{uuid.uuid4()}"}
        # Find an account by its key alone. Never use `__iexact`, a name or an email address.
        account: Account = cls.objects.update_or_create(known, new, key=person.key)[0]
        return account
