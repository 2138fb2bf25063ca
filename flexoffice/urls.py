from django.urls import include, path
from django.views.generic import RedirectView

from settlement.admin import site
from settlement.health import health

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="admin:index"), name="home"),
    path("health/", health, name="health"),
    path("admin/", site.urls),
    path("api/v1/", include("settlement.api.urls")),
]
