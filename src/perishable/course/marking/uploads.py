"""Lists the files in a folder or a zip. Archives are read in memory, and never unpacked."""

import io
import os
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

MEGABYTE = 10**6
#: A larger file is not read, and gets a remark.
MAX_FILE_BYTES = 50 * MEGABYTE
#: A collection beyond either of these is refused before any of it is marked.
MAX_TOTAL_BYTES = 2000 * MEGABYTE
MAX_FILES = 20_000
#: Enough for a student's zip, inside a platform's zip, inside one more.
MAX_DEPTH = 3

_CLUTTER = {
    *("__macosx", ".ds_store", "thumbs.db", "desktop.ini"),
    *(".ipynb_checkpoints", ".virtual_documents", "__pycache__", ".git", ".venv", ".vscode"),
}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OSError)
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800


class Unmarkable(Exception):
    """One file cannot be marked. The message says why, and becomes its remark."""


@dataclass(frozen=True)
class Upload:
    """A file's path within the collection, and a function that reads it or is ``Unmarkable``."""

    name: str
    read: Callable[[], bytes]


@contextmanager
def uploads(source: Path) -> Iterator[list[Upload]]:
    """List what is in a folder, a zip or a single file, which can be read while this is open."""
    if not source.exists():
        raise ValueError(f"there is no folder or zip called {source}")
    with ExitStack() as archives:
        listing = _Listing(archives)
        if source.is_dir():
            listing.add_folder(source, "")
        elif source.suffix.lower() == ".zip" or (source.is_file() and zipfile.is_zipfile(source)):
            try:
                listing.add_archive(source, "", depth=1)
            except Unmarkable as cause:
                raise ValueError(f"cannot read {source}: {cause}") from None
        else:
            listing.add_path(source, "")
        yield sorted(listing.found, key=lambda upload: (upload.name.casefold(), upload.name))


class _Listing:
    def __init__(self, archives: ExitStack) -> None:
        self.found: list[Upload] = []
        self._archives = archives
        self._files = self._bytes = 0

    def add_folder(self, folder: Path, prefix: str) -> None:
        for path in folder.iterdir():
            if not _is_clutter(path.name):
                self.add_path(path, prefix)

    def add_path(self, path: Path, prefix: str) -> None:
        name = prefix + _decoded_name(os.fsencode(path.name), "cp1252")
        with self._noting_faults(name):
            if path.is_dir() and not path.is_symlink():
                self.add_folder(path, f"{name}/")
            elif not path.is_file():
                raise Unmarkable("it is a link or a device, and not an ordinary file")
            elif name.lower().endswith(".zip"):
                self.add_archive(path, f"{name}/", depth=1)
            else:
                self._count(path.stat().st_size)
                self.found.append(Upload(name, partial(_read_file, path)))

    def add_archive(self, file: Path | io.BytesIO, prefix: str, depth: int) -> None:
        if isinstance(file, Path):
            _require_total(file.stat().st_size)
        if depth > MAX_DEPTH:
            raise Unmarkable(f"it is a zip inside {MAX_DEPTH} others")
        try:
            archive = self._archives.enter_context(zipfile.ZipFile(file))
        except _DAMAGE:
            raise Unmarkable("the zip is damaged or incomplete") from None
        members = [(_member_name(member), member) for member in archive.infolist()]
        members = [pair for pair in members if not _is_clutter(pair[0])]
        for name, member in members:
            with self._noting_faults(prefix + name):
                self._count(member.file_size)
                read = partial(_read_member, archive, member)
                if name.lower().endswith(".zip"):
                    self.add_archive(io.BytesIO(read()), f"{prefix}{name}/", depth + 1)
                else:
                    self.found.append(Upload(prefix + name, read))

    def _count(self, size: int) -> None:
        self._files += 1
        if self._files > MAX_FILES:
            raise ValueError(f"there are more than {MAX_FILES:,} files; mark them in parts")
        if size > MAX_FILE_BYTES:
            raise Unmarkable(
                f"the file is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB"
            )
        self._bytes += size
        _require_total(self._bytes)

    @contextmanager
    def _noting_faults(self, name: str) -> Iterator[None]:
        """List a file that cannot be opened, so that it has a row and the rest go on."""
        try:
            yield
        except Unmarkable as cause:
            self.found.append(Upload(name, partial(_refuse, str(cause))))
        except OSError as error:
            self.found.append(Upload(name, partial(_refuse, _unopened(error))))


def _require_total(size: int) -> None:
    if size > MAX_TOTAL_BYTES:
        raise ValueError(
            f"the submissions exceed the limit of {MAX_TOTAL_BYTES // MEGABYTE:,} MB; "
            "mark them in parts"
        )


def _is_clutter(name: str) -> bool:
    """Say whether a path is a folder's own entry, or something left by a system or an editor."""
    parts = name.lower().split("/")
    return not parts[-1] or parts[-1].startswith("._") or not _CLUTTER.isdisjoint(parts)


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:
        # Unmarked names are UTF-8 from macOS, and in a DOS code page from Windows.
        with suppress(UnicodeEncodeError):
            name = _decoded_name(name.encode("cp437"), "cp850")
    return unicodedata.normalize("NFC", name).replace("\\", "/")


def _decoded_name(name: bytes, legacy: str) -> str:
    try:
        return unicodedata.normalize("NFC", name.decode())
    except UnicodeDecodeError:
        return name.decode(legacy, errors="replace")


def _read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise Unmarkable(_unopened(error)) from None


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.flag_bits & _ENCRYPTED:
        raise Unmarkable("it is in a zip with a password")
    # Only with these two methods does zipfile stop unpacking at the size that we ask for.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Unmarkable("its zip uses an unusual compression, so unpack that first")
    try:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)
    except _DAMAGE:
        raise Unmarkable("its part of the zip is damaged") from None


def _unopened(error: OSError) -> str:
    return f"it cannot be opened ({error.strerror})"


def _refuse(cause: str) -> bytes:
    raise Unmarkable(cause)
