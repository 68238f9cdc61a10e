"""The graph in a zip or tar archive. Nothing is written to disk."""

import io
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePosixPath
from typing import IO, cast

from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.text import Text, content_of, shorten
from lowdiam.formats.unpack import Packed
from lowdiam.model.errors import InputError

# What KONECT, SNAP, SuiteSparse, Network Repository, Netzschleuder, OGB, TUDataset, LINQS and Pajek
# put beside a graph.
_NO_GRAPH = re.compile(
    r"(.*/)?(__macosx/.*|(\.|readme|licen[cs]e|copying|citation|citing|meta\.|ent\.|rel\.)[^/]*"
    r"|[^/]*\.(md|html?|pdf|png|jpe?g|svg|bib|rst|types|nodes|content|clu|vec"
    r"|(node|link|edge|graph)_(labels|attrs|idx)))"
)
_ABOUT_NODES = re.compile(
    r"(.*[-_.])?(nodes|vertices|gprops|feat(ures)?|target|labels?|attributes|graph_indicator)"
)
_OGB_EDGES = re.compile(r"(.*/)?raw/edge\.csv(\.gz)?")
# The two names begin alike.
_EDGE_LIST = re.compile(r"(|.*[-_.])(edges?|links|a)(\.(csv|tsv|txt))?(\.gz)?")
_NODE_LIST = r"(nodes|vertices|node-label|graph_indicator)(\.(csv|tsv|txt))?(\.gz)?"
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
    with _opened(data, outer.name) as (members, open_member):
        k, options = _choose(members, outer.name, options)
        return members[k], _content(open_member(k), members[k], outer, options.encoding), options


def read_node_list(data: bytes, outer: Packed, member: str) -> Text | None:
    """The file that has a row for each node of the graph in `member`, if there is one."""
    folder, _, file = member.lower().rpartition("/")
    if not (edges := _EDGE_LIST.fullmatch(file)):
        return None
    wanted = re.compile(re.escape(f"{folder}/".removeprefix("/") + edges[1]) + _NODE_LIST)
    with _opened(data, outer.name) as (members, open_member):
        for k in (k for k, other in enumerate(members) if wanted.fullmatch(other.lower())):
            content = _content(open_member(k), members[k], outer, None)
            return content if isinstance(content, Text) else None
    return None


@contextmanager
def _opened(
    data: bytes, name: str
) -> Iterator[tuple[list[str], Callable[[int], IO[bytes] | None]]]:
    """The names of its files, and a way to open each by its place among them."""
    with refusing_damage(name):
        if not data.startswith(b"PK"):
            with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tarred:
                entries = [each for each in tarred if each.isfile()]
                yield [each.name for each in entries], lambda k: tarred.extractfile(entries[k])
            return
        with zipfile.ZipFile(io.BytesIO(data)) as zipped:
            if {"[Content_Types].xml", "mimetype"} & set(zipped.namelist()):
                raise InputError("this is a spreadsheet or a document; save it as CSV", name)
            files = [each for each in zipped.infolist() if not each.filename.endswith("/")]

            def open_file(k: int) -> IO[bytes]:
                check_packing(files[k], name)
                return zipped.open(files[k])

            yield [each.filename for each in files], open_file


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
    every = set(paths.values())
    found = [k for k in found if not _is_companion(paths[k], every)] or found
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


def _is_companion(path: PurePosixPath, every: set[PurePosixPath]) -> bool:
    """SuiteSparse has its matrix in `NAME/NAME.mtx`, and all else in `NAME/NAME_*`."""
    folder = path.parent
    if path.name.startswith(f"{folder.name}_") and folder / f"{folder.name}.mtx" in every:
        return True
    return _ABOUT_NODES.fullmatch(path.stem) is not None
