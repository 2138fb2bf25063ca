import re
from urllib.request import ProxyHandler, build_opener


def test_the_server_serves_its_own_static_files(server):
    fetch = build_opener(ProxyHandler({})).open
    files = set()
    for address in ("/", "/api/v1/docs/"):
        with fetch(server + address) as page:
            assert page.headers["Server"] == "flexoffice"
            files.update(re.findall(r'(?:src|href)="(/static/[^"]+)"', page.read().decode()))
    assert "/static/flexoffice/pages.css" in files
    for name in files:
        with fetch(server + name) as file:
            assert file.read()
