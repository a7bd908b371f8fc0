import os
import subprocess
import sys

INNER = "from sardina.models.jit import kernel\n@kernel\ndef inner(x):\n    return x + {}\n"
OUTER = """from sardina.models.jit import kernel
from toy.inner import inner
@kernel
def outer(x):
    return 2 * inner(x)
"""
CALL = "from toy.outer import outer; print(outer(1), sum(outer.stats.cache_misses.values()))"


def test_a_kernel_is_compiled_once_and_again_when_what_it_calls_changes(tmp_path):
    def start():
        environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        command = [sys.executable, "-B", "-c", CALL]
        return subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE)

    (tmp_path / "toy").mkdir()
    (tmp_path / "toy/outer.py").write_text(OUTER)
    (tmp_path / "toy/inner.py").write_text(INNER.format(1))
    together = [start(), start()]
    assert sorted(p.communicate()[0].split() for p in together) == [[b"4", b"0"], [b"4", b"1"]]
    (tmp_path / "toy/inner.py").write_text(INNER.format(5))
    assert start().communicate()[0].split() == [b"12", b"1"]
    assert sorted(path.name for path in (tmp_path / "toy").iterdir()) == ["inner.py", "outer.py"]
