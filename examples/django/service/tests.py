"""How to test a login view: the development provider signs a real answer for a test person.

Run these with `python3 start.py test`.
"""

from urllib.parse import parse_qsl, urlsplit

from development.provider import Provider
from django.conf import settings
from django.contrib.auth import authenticate
from django.contrib.auth.forms import PasswordResetForm
from django.db import IntegrityError
from django.test import Client, TestCase

import spid_attrs

from .models import Account


class LoginTests(TestCase):
    def answer(self, **choices):
        """Start a login, and return the form that the provider would post."""
        provider = Provider(settings.SERVICE_DATA)
        sent = self.client.get("/saml2/login/", {"idp": provider.id}).url
        return provider.answer(dict(parse_qsl(urlsplit(sent).query)), **choices)

    def sign_in(self, **choices):
        self.client = Client()
        return self.client.post("/saml2/acs/", self.answer(**choices), follow=True)

    def test_a_citizen_gets_the_same_account_each_time(self):
        [citizen] = spid_attrs.sample(who="citizen")
        for level in (2, 3):
            page = self.sign_in(who="citizen", level=level)
            self.assertContains(page, f"fiscal-number:{citizen.to_dict()['fiscalNumber']}")
        self.assertEqual(Account.objects.count(), 1)

    def test_a_company_and_an_eu_citizen_get_their_own_kind_of_key(self):
        kinds = {"company": "company:", "professional": "person-for-company:", "eidas": "eidas:"}
        for who, kind in kinds.items():
            self.assertContains(self.sign_in(who=who), f"<code>{kind}")

    def test_a_password_alone_is_refused(self):
        with self.assertLogs("service") as logs:
            page = self.sign_in(level=1)
        self.assertContains(page, "livello di sicurezza più alto", status_code=403)
        self.assertIn("level-too-low", logs.output[0])
        self.assertFalse(Account.objects.exists())

    def test_a_cancelled_login_has_its_own_message(self):
        with self.assertLogs("service"):
            self.assertContains(self.sign_in(failure=25), "Hai annullato", status_code=403)

    def test_an_answer_works_once_and_only_in_the_browser_that_asked(self):
        form = self.answer()
        with self.assertLogs("service"):
            self.assertEqual(Client().post("/saml2/acs/", form).status_code, 403)
            self.assertEqual(self.client.post("/saml2/acs/", form).status_code, 302)
            self.assertEqual(self.client.post("/saml2/acs/", form).status_code, 403)

    def test_no_password_opens_a_citizens_account(self):
        self.sign_in()
        account = Account.objects.get()
        account.email = "prova@example.org"
        account.set_password("made-up")
        account.save()
        self.assertIsNone(authenticate(username=account.username, password="made-up"))
        self.assertEqual(list(PasswordResetForm().get_users(account.email)), [])
        with self.assertRaises(IntegrityError):
            Account.objects.update(password="")

    def test_the_staff_can_close_an_account_in_the_admin(self):
        self.sign_in()
        account, staff = Account.objects.get(), Client()
        Account.objects.create_superuser("staff", password="made-up")
        self.assertTrue(staff.login(username="staff", password="made-up"))
        form = {
            "username": account.username,
            "date_joined_0": "2026-01-01",
            "date_joined_1": "9:00",
        }
        saved = staff.post(f"/admin/service/account/{account.pk}/change/", form)
        self.assertEqual(saved.status_code, 302)
        with self.assertLogs("service"):
            self.assertEqual(self.sign_in().status_code, 403)

    def test_keys_that_differ_in_case_are_two_accounts(self):
        for code in ("DE/IT/1" + "a" * 249, "DE/IT/1" + "A" * 249):
            person = settings.POLICY.admit(
                "saml", {"spidCode": code}, acr="https://www.spid.gov.it/SpidL2"
            )
            Account.of(person).full_clean()
        self.assertEqual(Account.objects.count(), 2)
