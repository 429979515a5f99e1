"""Real hosts, tools and Blenders for the tests."""

import atexit
import json
import os
import re
import shutil
import subprocess
import tempfile
import textwrap
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).parents[4]
BLENDER = os.environ.get("VERSE_BLENDER") or shutil.which("blender")
JAVA = [os.environ.get("VERSE_JAVA", "java"), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar"]
HOME = Path(tempfile.mkdtemp(prefix="verse-addon-"))
atexit.register(shutil.rmtree, HOME, ignore_errors=True)
os.environ["XDG_STATE_HOME"] = str(HOME)


def command(tool, *arguments):
    return [*JAVA, str(ROOT / ("verse-protocol" if tool == "verse" else tool) / "target" / f"{tool}.jar"), *arguments]


def until(condition, seconds=60):
    """For what has no event to wait on."""
    limit = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < limit, "waited in vain"
        time.sleep(0.02)


class Host:
    def __init__(self, folder, *options, port=0):
        self.process = subprocess.Popen(command("verse", "serve", f"-port={port}", *options), cwd=folder, text=True,
                                        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.said = ""
        while "listening on" not in self.said:
            line = self.process.stdout.readline()
            assert line, self.said
            self.said += line
        self.port = int(re.search(r"listening on \S*:(\d+)", self.said)[1])
        self.address = f"localhost:{self.port}"

    def kill(self):
        """Returns what it has said since it began to listen."""
        self.process.kill()
        return "" if self.process.stdout.closed else self.process.communicate()[0]


class Blender:
    """Calling it runs code there, and gives the value of the last line."""

    def __init__(self, window=False):
        home = Path(tempfile.mkdtemp(dir=HOME))
        answers, theirs = os.pipe()
        self.log = home / "log.txt"
        # Blender takes the first Python on the path for its own.
        environment = {**os.environ, "HOME": str(home), "PATH": "/usr/bin:/bin", "PYTHONPATH": "", "TMPDIR": str(home),
                       "XDG_CONFIG_HOME": str(home), "BLENDER_USER_RESOURCES": str(home), "VERSE_ANSWERS": str(theirs),
                       "VERSE_ZIP": str(ROOT / "blender-addon/target/verse_link.zip")}
        mode = ["--enable-event-simulate", "--window-geometry", "0", "0", "1200", "900"] if window else ["-b"]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [BLENDER, "-noaudio", "--factory-startup", *mode, "-P", str(Path(__file__).with_name("remote.py"))],
                env=environment, pass_fds=[theirs], stdin=subprocess.PIPE, stdout=log, stderr=log, text=True)
        os.close(theirs)
        self.answers = os.fdopen(answers)

    def __call__(self, code):
        print(json.dumps(textwrap.dedent(code)), file=self.process.stdin, flush=True)
        line = self.answers.readline()
        assert line, "Blender has ended:\n" + self.log.read_text()[-3000:]
        answer = json.loads(line)
        if "error" in answer:
            raise RuntimeError(answer["error"] + self.log.read_text()[-1500:])
        return answer["value"]

    def notes(self):
        return "\n".join(self("verse_link.runtime.link.notes()"))

    def close(self):
        self.process.kill()
        self.process.communicate()
        self.answers.close()


@unittest.skipUnless(BLENDER, "Blender is not installed")
class WorldTest(unittest.TestCase):
    """Each test has a new host, and the Blenders of Ann and Bob with empty files."""

    @classmethod
    def setUpClass(cls):
        cls.ann, cls.bob = Blender(), Blender()
        cls.addClassCleanup(cls.ann.close)
        cls.addClassCleanup(cls.bob.close)

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=HOME))
        for blender in self.ann, self.bob:
            blender("reset()")
        self.start_host()

    def tearDown(self):
        for blender in self.ann, self.bob:
            self.assertNotIn("Traceback", blender.log.read_text())

    def start_host(self, *options, port=0):
        self.host = Host(self.folder, *options, port=port)
        self.addCleanup(self.host.kill)

    def join(self, *blenders):
        for blender in blenders:
            blender(f"ops.verse.connect(address='{self.host.address}')")

    def sync(self, *blenders):
        for blender in blenders or (self.ann, self.bob, self.ann):
            blender("sync()")

    def tool(self, tool, *arguments):
        done = subprocess.run(command(tool, *arguments, f"-ip=tcp://{self.host.address}"), cwd=self.folder, text=True,
                              capture_output=True, timeout=120)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def verse(self, *arguments):
        return self.tool("verse", *arguments)

    def saved(self, name="world.vml"):
        self.verse("save", name)
        return (self.folder / name).read_text()

    def assertClose(self, actual, expected, tolerance=1e-4):
        if isinstance(expected, (list, tuple)):
            self.assertEqual(len(actual), len(expected), f"{actual} is not {expected}")
            for one, other in zip(actual, expected):
                self.assertClose(one, other, tolerance)
        elif isinstance(expected, str) or expected is None:
            self.assertEqual(actual, expected)
        else:
            self.assertAlmostEqual(actual, expected, delta=tolerance)
