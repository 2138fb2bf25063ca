from django.urls import include, path
from django.views.generic import RedirectView

from settlement.admin import site

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="admin:index"), name="home"),
    path("admin/", site.urls),
    path("api/v1/", include("settlement.api.urls")),
]
