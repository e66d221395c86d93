"""Audio files, written by other code than reads them wherever that is possible."""

import io
import sys
import wave

import av
import numpy as np
import pytest
import soundfile
from scipy.io import wavfile

from dsp_files import load_signal
from dsp_files.audio import decode

pytestmark = pytest.mark.filterwarnings("error")

FS = 44100
T = np.arange(FS + 123) / FS
LEFT = 0.5 * np.sin(2 * np.pi * (200 * T + 300 * T**2))  # a sweep shows any delay
RIGHT = 0.2 * np.sin(2 * np.pi * 330 * T)
STEREO = np.column_stack([LEFT, RIGHT])
MIX = (LEFT + RIGHT) / 2


def encode(file, codec, **options):
    with av.open(str(file), "w", options=options) as container:
        track = container.add_stream(codec, rate=FS, layout="stereo")
        planes = np.ascontiguousarray(STEREO.T, np.float32)
        frame = av.AudioFrame.from_ndarray(planes, format="fltp", layout="stereo")
        frame.rate, frame.pts = FS, 0
        container.mux(track.encode(frame) + track.encode(None))


@pytest.fixture(scope="module")
def recordings(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audio")
    for suffix in ("wav", "flac", "aiff"):
        soundfile.write(folder / f"a.{suffix}", STEREO, FS)
    hiss = np.random.default_rng(0).normal(0, 0.005, STEREO.shape)  # fills many pages
    soundfile.write(folder / "a.ogg", STEREO + hiss, FS, compression_level=0)
    soundfile.write(folder / "variable.mp3", STEREO, FS)
    encode(folder / "a.mp3", "libmp3lame")
    encode(folder / "a.m4a", "aac")
    encode(folder / "a.aac", "aac")
    encode(folder / "streaming.m4a", "aac", movflags="faststart")
    encode(folder / "lossless.m4a", "alac")
    return folder


NAMES = "a.wav a.flac a.ogg a.aiff a.mp3 variable.mp3 streaming.m4a".split()  # noqa: SIM905


def error(samples, expected):
    size = min(samples.size, expected.size)
    return np.sqrt(np.mean((samples[:size] - expected[:size]) ** 2))


@pytest.mark.parametrize("name", [*NAMES, "a.m4a", "lossless.m4a"])
def test_formats_keep_length_timing_and_level(recordings, name):
    signal = load_signal(recordings / name)
    assert (signal.fs, signal.name, signal.channels) == (FS, name, ("left", "right"))
    assert signal.samples.dtype == np.float64
    # The length in an M4A header is rounded to a millisecond.
    assert abs(signal.samples.size - T.size) <= FS / 1000 * name.endswith("m4a")
    assert error(signal.samples, MIX) < 0.025
    part = load_signal(recordings / name, channel="left", start=0.5, duration=0.1)
    assert error(part.samples, LEFT[22050:26460]) < 0.04


@pytest.mark.parametrize("width", [1, 2, 3, 4])
def test_full_scale_is_one(tmp_path, width):
    top = 2 ** (8 * width - 1)
    codes = [code + top * (width == 1) for code in (-top, 0, top // 4)]
    with wave.open(str(tmp_path / "a.wav"), "wb") as file:
        file.setparams((1, width, 8000, 0, "NONE", ""))
        file.writeframes(
            b"".join(c.to_bytes(width, "little", signed=width > 1) for c in codes)
        )
    assert list(load_signal(tmp_path / "a.wav").samples) == [-1, 0, 0.25]


@pytest.mark.parametrize(
    ("form", "subtype"), [("WAV", "ULAW"), ("WAVEX", "PCM_24"), ("RF64", "DOUBLE")]
)
def test_kinds_of_wav(tmp_path, form, subtype):
    soundfile.write(tmp_path / "a.wav", STEREO, FS, subtype, format=form)
    assert error(load_signal(tmp_path / "a.wav", channel=1).samples, RIGHT) < 0.003


@pytest.mark.parametrize("name", NAMES)
def test_truncated_audio_gives_its_start_and_a_warning(recordings, tmp_path, name):
    data = (recordings / name).read_bytes()
    (tmp_path / name).write_bytes(data[: len(data) * 4 // 5])
    with pytest.warns(UserWarning, match="truncated"):
        samples = load_signal(tmp_path / name).samples
    assert FS / 4 < samples.size < FS
    assert error(samples, MIX) < 0.04


@pytest.mark.parametrize("name", [*NAMES, "a.m4a"])
def test_a_header_alone_is_refused(recordings, tmp_path, name):
    (tmp_path / name).write_bytes((recordings / name).read_bytes()[:30])
    with pytest.raises(ValueError, match="truncated|no samples"):
        load_signal(tmp_path / name)


def test_content_decides_and_a_wrong_ending_warns(recordings, tmp_path):
    (tmp_path / "memo.wav").write_bytes((recordings / "a.m4a").read_bytes())
    with pytest.warns(UserWarning, match="despite the ending .wav"):
        assert error(load_signal(tmp_path / "memo.wav").samples, MIX) < 0.025


@pytest.mark.parametrize(
    ("data", "message", "expected"),
    [
        ([0.0, 0.0], "silent", [0, 0]),
        ([0.5], "only one sample", [0.5]),
        ([1, np.nan, 3], "1 missing value", [1, 2, 3]),
        ([[0.5, -0.5], [0.5, -0.498]], "cancel", [0, 0.001]),
    ],
)
def test_odd_recordings_warn(tmp_path, data, message, expected):
    wavfile.write(tmp_path / "a.wav", 8000, np.array(data))
    with pytest.warns(UserWarning, match=message):
        assert load_signal(tmp_path / "a.wav").samples == pytest.approx(expected)


def test_no_samples_is_refused(tmp_path):
    wavfile.write(tmp_path / "a.wav", 8000, np.zeros(0, np.int16))
    with pytest.raises(ValueError, match="no samples"):
        load_signal(tmp_path / "a.wav")


@pytest.mark.parametrize("name", ["a.wav", "a.m4a"])
def test_audio_over_the_limit_loads_in_parts(recordings, monkeypatch, name):
    assert decode.MAX_SAMPLES > 3600 * 44100 * 2
    monkeypatch.setattr(decode, "MAX_SAMPLES", FS)
    with pytest.raises(ValueError, match="too large.*duration=0.05"):
        load_signal(recordings / name)
    assert load_signal(recordings / name, duration=0.05).samples.size == 2205
    with pytest.raises(ValueError, match="earlier start"):
        load_signal(recordings / name, start=5)


def test_tags_in_a_legacy_encoding_do_not_matter(recordings, tmp_path):
    title = "Übung".encode("latin-1")
    plain = (recordings / "a.m4a").read_bytes()
    at = plain.rindex(b"Lavf")  # the encoder's name, among the tags
    (tmp_path / "a.m4a").write_bytes(plain[:at] + title + plain[at + len(title) :])
    expected = load_signal(recordings / "a.m4a").samples
    assert np.array_equal(load_signal(tmp_path / "a.m4a").samples, expected)


def id3(size, footer=False):
    head = b"\4\0" + bytes([16 * footer, *(size >> s & 127 for s in (21, 14, 7, 0))])
    return b"ID3" + head + b"x" * size + (b"3DI" + head) * footer


@pytest.mark.parametrize("name", ["a.flac", "a.aac"])
@pytest.mark.parametrize(
    "tags",
    [id3(70_000), id3(30, footer=True), id3(9) + id3(200), id3(9) + bytes(50)],
    ids=["picture", "footer", "two", "padding"],
)
def test_tags_before_the_audio(read, recordings, name, tags):
    signal, said = read(tags + (recordings / name).read_bytes(), name)
    assert not said
    np.testing.assert_array_equal(
        signal.samples, load_signal(recordings / name).samples
    )


def packed(samples, fs=8000, **options):
    soundfile.write(stream := io.BytesIO(), samples, fs, **options)
    return stream.getvalue()


@pytest.mark.parametrize("stated", [0, 1200])
@pytest.mark.parametrize("subtype", ["PCM_U8", "PCM_16", "PCM_24", "FLOAT"])
@pytest.mark.parametrize("samples", [LEFT[:2001], STEREO[:2000]], ids=["odd", "stereo"])
def test_a_stale_wav_length(read, tmp_path, samples, subtype, stated):
    good = packed(samples, format="WAV", subtype=subtype)
    at = good.index(b"data") + 4
    stale = good[:at] + stated.to_bytes(4, "little") + good[at + 4 :]
    if subtype == "PCM_U8" and samples.ndim == 1:
        stale = stale[:-1]  # a recorder that stops short writes no padding byte
    signal, said = read(stale, "stale.wav")
    assert "understates" in said and "truncated" not in said
    np.testing.assert_array_equal(signal.samples, read(good, "a.wav")[0].samples)
    assert (tmp_path / "stale.wav").read_bytes() == stale


@pytest.mark.parametrize(
    "trailer", [b"LIST\4\0\0\0INFO", id3(40), b"TAG" + bytes(125), bytes(500)]
)
def test_what_follows_a_wav_is_not_audio(read, trailer):
    signal, said = read(packed(LEFT[:999], format="WAV") + trailer, "a.wav")
    assert (signal.samples.size, said) == (999, "")


def test_silence_past_a_stale_length_is_audio(read):
    more = np.append(np.zeros(50_000), [16384] * 9).astype("<i2")
    signal, _ = read(packed(LEFT[:999], format="WAV") + more.tobytes(), "a.wav")
    np.testing.assert_array_equal(signal.samples[999:], more / 32768)


def test_a_second_wav_in_the_file_is_reported(read):
    signal, said = read(packed(LEFT[:999], format="WAV") * 2, "a.wav")
    assert signal.samples.size == 999 and "not read" in said


@pytest.mark.parametrize("subtype", ["VORBIS", "OPUS"])
def test_chained_ogg(read, subtype):
    links = [packed(x, format="OGG", subtype=subtype) for x in np.split(LEFT[:9000], 3)]
    apart = np.concatenate([soundfile.read(io.BytesIO(link))[0] for link in links])
    signal, said = read(b"".join(links), "a.ogg")
    assert "3 chained recordings were joined" in said
    np.testing.assert_array_equal(signal.samples, apart)
    part, _ = read(b"".join(links), "a.ogg", start=0.5, duration=0.5)
    np.testing.assert_array_equal(part.samples, apart[4000:8000])
    other = packed(LEFT[:3000], 16000, format="OGG", subtype=subtype)
    signal, said = read(links[0] + other, "a.ogg")
    assert signal.samples.size == 3000 and "1 of its 2" in said


def test_without_pyav(recordings, monkeypatch):
    monkeypatch.setitem(sys.modules, "av", None)
    for name in ("a.wav", "a.flac", "a.ogg", "a.mp3"):
        assert error(load_signal(recordings / name).samples, MIX) < 0.025
    with pytest.raises(ValueError, match="needs the package PyAV.*install av"):
        load_signal(recordings / "a.m4a")
