"""The service's addresses. djangosaml2's own are left out, because they would skip the policy."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.views import LogoutView
from django.urls import path

from . import views

urlpatterns: list[Any] = [
    path("", views.home, name="home"),
    path("account/", views.account, name="account"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("saml2/metadata/", views.metadata, name="saml2_metadata"),
    path("saml2/login/", views.RequestView.as_view(), name="saml2_login"),
    path("saml2/acs/", views.AnswerView.as_view(), name="saml2_acs"),
    path("admin/", admin.site.urls),
]
