"""Decode audio a block at a time, with soundfile or, failing that, PyAV."""

import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
from importlib.util import find_spec
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np
import soundfile

from ..repair import fill_missing
from ..request import Request, listing, pick, too_large
from ..signal import Signal
from ..validate import Floats
from .containers import recordings

MAX_SAMPLES = 400_000_000  # over all channels: 75 minutes of CD stereo

_CUT_SHORT = (
    "the file is truncated or damaged; the part that could be decoded was loaded."
)
# libsndfile reads a short file without complaint, but its log tells.
_LOGGED_CUT = re.compile(
    r"^ *(data|SSND|Data Size) *: \d+ \(should be|lacks an end-of-stream|"
    r"ended unexpectedly|wasn't closed properly",
    re.M,
)


def read_audio(file: Path, kind: str, request: Request) -> Signal:
    """The requested channel and span of an audio file."""
    has_av = find_spec("av")
    with file.open("rb") as stream:
        parts = recordings(stream, kind, request.notes)
        # soundfile takes any file that ends in .raw to have no header.
        needs_av = kind in ("mp3", "mp4", "aac", "webm") and has_av
        if not needs_av and file.suffix.lower() != ".raw":
            # FFmpeg knows more codecs, and salvages more of a damaged file.
            with suppress(soundfile.SoundFileError, UnicodeError):
                return _with_soundfile(parts or [file], request)
        if not has_av:
            raise ValueError(
                f"this {kind} audio is compressed or damaged, and needs the package "
                "PyAV: run %pip install av in a cell, or export it as WAV."
            )
        if parts[1:]:
            request.notes.append(_first_only(1, len(parts), "chained recordings"))
        first = parts[0] if parts else stream
        first.seek(0)
        return _with_av(first, kind, request)


def _first_only(read: int, total: int, things: str) -> str:
    return f"only the first {read} of its {total} {things} was read: export each apart."


def _with_soundfile(parts: list[Any], request: Request) -> Signal:
    with ExitStack() as stack:
        links = [stack.enter_context(soundfile.SoundFile(part)) for part in parts]
        form = links[0].samplerate, links[0].channels
        links = [*takewhile(lambda s: (s.samplerate, s.channels) == form, links)]
        length = sum(link.frames for link in links)
        if not 0 < length < 2**62:
            raise soundfile.SoundFileError("the header gives no length")
        first, last = _span(*form, length, request)
        last = min(last, length)
        if last <= first:
            raise request.nothing_there()
        passed = 0
        if links[0].seekable() and 0 < first < links[0].frames:
            passed = links[0].seek(first)

        def blocks() -> Iterator[Floats]:
            for link in links:
                while len(block := link.read(1 << 16, always_2d=True)):
                    yield block

        signal = _collect(blocks(), first - passed, last - passed, length, request)
        log = "\n".join(link.extra_info for link in links)
    if signal.samples.size < last - first or _LOGGED_CUT.search(log):
        request.notes.append(_CUT_SHORT)
    if len(links) < len(parts):
        unlike = "chained recordings, which differ in rate or channels,"
        request.notes.append(_first_only(len(links), len(parts), unlike))
    elif parts[1:]:
        request.notes.append(f"its {len(parts)} chained recordings were joined.")
    return signal


def _with_av(stream: Any, kind: str, request: Request) -> Signal:
    import av

    # Tags in a legacy encoding stop PyAV before version 19, which drops this option.
    is_old = int(av.__version__.split(".")[0]) < 19
    lenient: dict[str, Any] = {"metadata_errors": "ignore"} if is_old else {}

    def blocks() -> Iterator[Floats]:
        to_float = av.AudioResampler(format="dbl")
        try:
            for packet in container.demux(track):
                try:
                    frames = packet.decode()
                except av.FFmpegError:
                    frames = []
                    request.notes.append(_CUT_SHORT)
                for part in (p for frame in frames for p in to_float.resample(frame)):
                    yield np.asarray(part.to_ndarray(), float).reshape(part.samples, -1)
        except (av.FFmpegError, ValueError):
            request.notes.append(_CUT_SHORT)

    try:
        with av.open(stream, "r", format=kind, **lenient) as container:
            track: Any = next(iter(tracks := container.streams.audio), None)
            codec = None if track is None else track.codec_context
            if not codec or not codec.rate:
                raise ValueError("it has no sound track: pass a recording with one.")
            if len(tracks) > 1:
                request.notes.append(_first_only(1, len(tracks), "sound tracks"))
            seconds = float((track.duration or 0) * track.time_base)
            length = round((seconds or (container.duration or 0) / 1e6) * codec.rate)
            first, last = _span(codec.rate, codec.channels, length, request)
            if kind == "mp4" and length:
                last = min(last, length)  # the encoder pads its last frame
            signal = _collect(blocks(), first, last, length, request)
    except (av.FFmpegError, OSError):
        raise ValueError(
            f"it begins like {kind} audio but is truncated or damaged: "
            "copy or export it again."
        ) from None
    # These headers count the encoder's padding, or only estimate the length.
    slack = {"mp3": 3500, "aac": length, "webm": signal.fs / 5}.get(kind, 1024)
    lacking = min(last, length) - first - signal.samples.size
    if lacking > slack or kind == "wav" and not length:
        request.notes.append(_CUT_SHORT)
    return signal


def _span(rate: int, channels: int, frames: int, request: Request) -> tuple[int, int]:
    """Settle the rate, and give the first and one-past-last frame to decode."""
    fs = request.found.fs = request.fs or float(rate)
    request.found.origin["time base"] = "the file's header" if fs == rate else "fs"
    if fs != rate:
        request.notes.append(
            f"fs={fs:g} replaces the file's own rate, {rate:g} Hz; "
            "nothing was resampled."
        )
    first, last = request.span(fs)
    _check_size(min(last, frames) - first, channels, fs)
    if request.brief and not 0 < frames <= 1 << 17 and first < (frames or 1):
        request.found.complete = False
        return 0, 1 << 17
    return first, last


def _check_size(frames: int, channels: int, fs: float) -> None:
    if frames * channels > MAX_SAMPLES:
        size, limit = f"{frames * channels:,} samples", f"{MAX_SAMPLES:,}"
        raise too_large(size, f"{limit} over all channels", MAX_SAMPLES / channels / fs)


def _collect(
    blocks: Iterable[Floats], first: int, last: int, length: int, request: Request
) -> Signal:
    """Reduce frames `first` to `last` of (frames, channels) blocks to one channel."""
    found, fs = request.found, request.found.fs or 1.0
    samples = np.empty(max(min(last, length) - first, 0))
    position = filled = 0
    loudest = 0.0
    for block in blocks:
        if not position:
            width = block.shape[1]
            numbered = tuple(f"channel {i}" for i in range(width))
            names = {1: ("mono",), 2: ("left", "right")}.get(width, numbered)
            found.channels, weights = names, np.full(width, 1 / width)
            if request.channel is not None:
                index = pick(request.channel, "channel", names)
                found.channel = names[index]
        part = block[max(first - position, 0) : max(last - position, 0)]
        position += len(block)
        end = filled + len(part)
        if end > samples.size:  # the header understated the length
            _check_size(end, width, fs)
            samples.resize(end + end // 4, refcheck=False)
        if request.channel is None:
            samples[filled:end] = part @ weights
            loudest = max(loudest, part.max(initial=0))
        else:
            samples[filled:end] = part[:, index]
        filled = end
        if position >= last:
            break
    if not filled:
        raise request.nothing_there()
    samples = fill_missing(samples[:filled], request.notes)
    if max(samples.max(), -samples.min()) < loudest / 20 / width:
        request.notes.append("the channels cancel in the mix: pass channel=0.")
    mix = "the mean of " * (width > 1) + listing(names)
    found.origin["channel"] = repr(found.channel) if found.channel else mix
    if found.channel:
        found.origin["other channels"] = listing(names, but=found.channel)
    return Signal(samples, fs, channels=names)
