"""Lets the staff see and close accounts."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin

from .models import Account


@admin.register(Account)
class AccountAdmin(UserAdmin):  # type: ignore[misc]
    """It shows the key, which nobody can edit."""

    fieldsets: tuple[Any, ...] = (*UserAdmin.fieldsets, ("SPID", {"fields": ["key"]}))
    readonly_fields: tuple[str] = ("key",)
