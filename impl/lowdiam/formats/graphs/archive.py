"""The graph in a zip or tar archive. Nothing is written to disk."""

import io
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePosixPath
from typing import IO, cast

from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.text import Text, content_of, shorten
from lowdiam.formats.unpack import Packed
from lowdiam.model.errors import InputError

# What KONECT, SNAP, SuiteSparse, Network Repository, Netzschleuder, OGB and TUDataset put beside
# a graph.
_NO_GRAPH = re.compile(
    r"(.*/)?(__macosx/.*|(\.|readme|licen[cs]e|copying|citation|citing|meta\.|ent\.|rel\.)[^/]*"
    r"|[^/]*\.(md|html?|pdf|png|jpe?g|svg|bib|rst|types|(node|link|edge|graph)_(labels|attrs|idx)))"
)
_ABOUT_NODES = re.compile(
    r"(.*[-_.])?(nodes|vertices|gprops|feat(ures)?|target|labels?|attributes|graph_indicator)"
)
_OGB_EDGES = re.compile(r"(.*/)?raw/edge\.csv(\.gz)?")
_SUITE_SPARSE_PART = re.compile(r"(.*)_(b|x|coord|nodename)")
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, NotImplementedError)
_NAMES_SHOWN = 6


@contextmanager
def refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (*_DAMAGE, ValueError, OverflowError) as error:
        raise InputError(f"the archive is damaged or cut off ({error})", name) from None


def read_member(
    data: bytes, outer: Packed, options: ReadOptions
) -> tuple[str, Text | bytes, ReadOptions]:
    """The name and the content of the graph's file, and the options left for reading it."""
    name = outer.name
    with refusing_damage(name):
        if data.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(data)) as zipped:
                if {"[Content_Types].xml", "mimetype"} & set(zipped.namelist()):
                    raise InputError("this is a spreadsheet or a document; save it as CSV", name)
                files = [each for each in zipped.infolist() if not each.filename.endswith("/")]
                k, options = _choose([each.filename for each in files], name, options)
                check_packing(files[k], name)
                member, stream = files[k].filename, zipped.open(files[k])
                return member, _content(stream, member, outer, options.encoding), options
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tarred:
            entries = [each for each in tarred if each.isfile()]
            k, options = _choose([each.name for each in entries], name, options)
            member, opened = entries[k].name, tarred.extractfile(entries[k])
            return member, _content(opened, member, outer, options.encoding), options


def check_packing(file: zipfile.ZipInfo, name: str) -> None:
    """`zipfile` unpacks its other methods in pieces of any size, which no limit could stop."""
    if file.flag_bits & 1 or file.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("the archive is encrypted or not packed by deflate; unpack it first", name)


def _content(
    stream: IO[bytes] | None, member: str, outer: Packed, encoding: str | None
) -> Text | bytes:
    return content_of(
        Packed(cast(io.BufferedIOBase, stream), f"{outer.name}/{member}", outer), encoding
    )


def _choose(members: list[str], name: str, options: ReadOptions) -> tuple[int, ReadOptions]:
    paths = {
        k: PurePosixPath(member.lower())
        for k, member in sorted(enumerate(members), key=lambda pair: pair[1])
        if not _NO_GRAPH.fullmatch(member.lower())
    }
    # `karate.txt` beside `karate.gml` describes it.
    formatted = {
        path.with_suffix("") for path in paths.values() if path.name and path.suffix != ".txt"
    }
    found = [
        k for k, p in paths.items() if p.suffix != ".txt" or p.with_suffix("") not in formatted
    ]
    stems = {paths[k].stem for k in found}
    found = [k for k in found if not _is_companion(paths[k], stems)] or found
    found = [k for k in found if _OGB_EDGES.fullmatch(members[k])] or found
    if len(found) == 1:
        return found[0], options
    if not found:
        raise InputError("the archive holds no graph file", name)
    if options.index is not None and 0 <= options.index < len(found):
        return found[options.index], replace(options, index=None)
    shown = ", ".join(f"{i} for {shorten(members[k])}" for i, k in enumerate(found[:_NAMES_SHOWN]))
    more = ", and so on by name" * (len(found) > _NAMES_SHOWN)
    raise InputError(
        f"the archive holds {len(found)} files; choose with --index: {shown}{more}", name
    )


def _is_companion(path: PurePosixPath, stems: set[str]) -> bool:
    if part := _SUITE_SPARSE_PART.fullmatch(path.stem):
        return part[1] in stems and part[1] == path.parent.name
    return _ABOUT_NODES.fullmatch(path.stem) is not None
