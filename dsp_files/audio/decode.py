"""Decode audio a block at a time, with soundfile or, failing that, PyAV."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import soundfile

from ..repair import fill_missing
from ..request import Request, pick, too_large
from ..signal import Signal
from ..validate import Floats

MAX_SAMPLES = 400_000_000  # over all channels: 75 minutes of CD stereo

# FFmpeg's name for the container, how the file begins, and its usual endings.
_FORMATS = (
    ("wav", rb"(RIF[FX]|RF64|BW64)....WAVE", ".wav"),
    ("w64", rb"riff\x2e\x91", ".w64 .wav"),
    ("flac", rb"fLaC", ".flac"),
    ("ogg", rb"OggS\0", ".ogg .oga .opus"),
    ("aiff", rb"FORM....AIF", ".aif .aiff .aifc"),
    ("au", rb"\.snd\0", ".au"),
    ("caf", rb"caff\0", ".caf"),
    ("mp4", rb"....ftyp", ".m4a .mp4 .mov .3gp .aac"),
    ("webm", rb"\x1a\x45\xdf\xa3", ".webm .mka .mkv"),
    ("aac", rb"\xff[\xf0\xf1\xf8\xf9]", ".aac"),
    ("mp3", rb"ID3[\2-\4]|\xff[\xe2\xe3\xf2-\xf5\xfa-\xfd]", ".mp3"),
)
AUDIO_SUFFIXES = {kind: suffixes for kind, _, suffixes in _FORMATS}
_CUT_SHORT = (
    "the file is truncated or damaged; the part that could be decoded was loaded."
)
# libsndfile reads a short file without complaint, but its log tells.
_LOGGED_CUT = re.compile(
    r"^ *(data|SSND|Data Size) *: \d+ \(should be|lacks an end-of-stream|"
    r"ended unexpectedly|wasn't closed properly",
    re.M,
)


def audio_format(magic: bytes) -> str | None:
    """The container that a file beginning with `magic` is in, if it is audio."""
    return next((k for k, start, _ in _FORMATS if re.match(start, magic, re.S)), None)


def read_audio(file: Path, kind: str, request: Request) -> Signal:
    """The requested channel and span of an audio file."""
    # soundfile takes any file that ends in .raw to have no header.
    if kind not in ("mp3", "mp4", "aac", "webm") and file.suffix.lower() != ".raw":
        try:
            return _with_soundfile(file, request)
        except (soundfile.SoundFileError, UnicodeError):
            pass  # FFmpeg knows more codecs, and salvages more of a damaged file.
    return _with_av(file, kind, request)


def _with_soundfile(file: Path, request: Request) -> Signal:
    with soundfile.SoundFile(file) as sound:
        if not 0 < sound.frames < 2**62:
            raise soundfile.SoundFileError("the header gives no length")
        fs = _rate(sound.samplerate, request)
        first, last = _span(sound.frames, sound.channels, fs, request)
        wanted = min(last, sound.frames) - first
        if wanted <= 0:
            raise request.nothing_there()
        if first and sound.seekable():
            sound.seek(first)
        skip = 0 if sound.seekable() else first

        def blocks() -> Iterator[Floats]:
            while len(block := sound.read(1 << 16, always_2d=True)):
                yield block

        signal = _collect(blocks(), skip, skip + wanted, wanted, fs, request)
        if signal.samples.size < wanted or _LOGGED_CUT.search(sound.extra_info):
            request.notes.append(_CUT_SHORT)
        return signal


def _with_av(file: Path, kind: str, request: Request) -> Signal:
    import av

    # Tags in a legacy encoding stop PyAV before version 19, which drops this option.
    is_old = int(av.__version__.split(".")[0]) < 19
    lenient: dict[str, Any] = {"metadata_errors": "ignore"} if is_old else {}

    def blocks(container: Any, track: Any) -> Iterator[Floats]:
        to_float = av.AudioResampler(format="dbl")
        try:
            for packet in container.demux(track):
                try:
                    frames = packet.decode()
                except av.FFmpegError:
                    frames = []
                    request.notes.append(_CUT_SHORT)
                for frame in frames:
                    for part in to_float.resample(frame):
                        yield np.asarray(part.to_ndarray(), float).reshape(
                            part.samples, -1
                        )
        except (av.FFmpegError, ValueError):
            request.notes.append(_CUT_SHORT)

    try:
        with (
            file.open("rb") as stream,
            av.open(stream, "r", format=kind, **lenient) as container,
        ):
            track: Any = next(iter(container.streams.audio), None)
            codec = None if track is None else track.codec_context
            if not codec or not codec.rate:
                raise ValueError("it has no sound track: pass a recording with one.")
            seconds = float((track.duration or 0) * track.time_base)
            length = round((seconds or (container.duration or 0) / 1e6) * codec.rate)
            fs = _rate(codec.rate, request)
            first, last = _span(length, codec.channels, fs, request)
            if kind == "mp4" and length:
                last = min(last, length)  # the encoder pads its last frame
            wanted = min(last, length) - first
            signal = _collect(
                blocks(container, track), first, last, wanted, fs, request
            )
    except (av.FFmpegError, OSError):
        raise ValueError(
            f"it begins like {kind} audio but is truncated or damaged: "
            "copy or export it again."
        ) from None
    # These headers count the encoder's padding, or only estimate the length.
    slack = {"mp3": 3500, "aac": length, "webm": fs / 5}.get(kind, 1024)
    if signal.samples.size < wanted - slack or kind == "wav" and not length:
        request.notes.append(_CUT_SHORT)
    return signal


def _rate(stated: float, request: Request) -> float:
    if request.fs not in (None, stated):
        request.notes.append(
            f"fs={request.fs:g} replaces the file's own rate, {stated:g} Hz; "
            "nothing was resampled."
        )
    return request.fs or float(stated)


def _span(frames: int, channels: int, fs: float, request: Request) -> tuple[int, int]:
    first, last = request.span(fs)
    _check_size(min(last, frames) - first, channels, fs)
    return first, last


def _check_size(frames: int, channels: int, fs: float) -> None:
    if frames * channels > MAX_SAMPLES:
        raise too_large(
            f"{frames * channels:,} samples",
            f"{MAX_SAMPLES:,} over all channels",
            MAX_SAMPLES / channels / fs,
        )


def _collect(
    blocks: Iterable[Floats],
    first: int,
    last: int,
    expected: int,
    fs: float,
    request: Request,
) -> Signal:
    """Reduce frames `first` to `last` of (frames, channels) blocks to one channel."""
    samples = np.empty(max(expected, 0))
    names: tuple[str, ...] = ()
    position = filled = 0
    loudest = 0.0
    for block in blocks:
        if not names:
            width = block.shape[1]
            numbered = tuple(f"channel {i}" for i in range(width))
            names = {1: ("mono",), 2: ("left", "right")}.get(width, numbered)
            weights = np.full(width, 1 / width)
            if request.channel is not None:
                index = pick(request.channel, "channel", names)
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
    return Signal(samples, fs, channels=names)
