import os
import subprocess
import sys
from pathlib import Path

KERNELS = """
from app.mechanics.compiler import kernel

@kernel
def double(x):
    return 2 * x

@kernel
def quadruple(x):
    return double(double(x))

print(quadruple(1.5), len(quadruple.signatures))
"""


def test_with_nowhere_to_write_kernels_compile_in_memory_and_say_so_once(tmp_path):
    (tmp_path / "kernels.py").write_text(KERNELS)
    # Nobody can make a folder inside a file, not even root.
    (blocked := tmp_path / "__pycache__").touch()
    nowhere = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocked))
    environment = {**os.environ, **nowhere, "PYTHONPATH": str(Path(__file__).parents[2])}
    command = [sys.executable, tmp_path / "kernels.py"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.stdout == "6.0 1\n", done.stderr
    assert done.stderr.count("NUMBA_CACHE_DIR") == 1
