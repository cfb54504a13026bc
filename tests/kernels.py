"""Runs cells in a new kernel, forked from a process that has imported the slow libraries once."""

import gc
import multiprocessing
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from jupyter_client import BlockingKernelClient, write_connection_file

_SERVER = multiprocessing.get_context("forkserver")
_SERVER.set_forkserver_preload(
    [
        "ipykernel.kernelapp",
        "ipywidgets",
        "matplotlib.backends.backend_agg",
        "matplotlib.backends.backend_svg",
        "matplotlib.figure",
        "scipy.stats",
        "sympy",
    ]
)
_OUTPUTS = ("stream", "display_data", "execute_result", "error")


def run_cells(codes, folder):
    """Return each cell's outputs, as the contents of the kernel's messages."""
    with TemporaryDirectory() as private:
        file = str(Path(private, "kernel.json"))
        write_connection_file(file, ip=str(Path(private, "s")), transport="ipc", key=b"test")
        kernel = _SERVER.Process(target=_serve, args=(file, folder, private))
        kernel.start()
        client = BlockingKernelClient(connection_file=file)
        client.load_connection_file()
        client.start_channels(hb=False)
        try:
            client.wait_for_ready(timeout=120)
            return [_run(client, code) for code in codes]
        finally:
            client.stop_channels()
            kernel.kill()
            kernel.join()


def _run(client, code):
    messages = []
    client.execute_interactive(code, output_hook=messages.append, timeout=300)
    return [message["content"] for message in messages if message["msg_type"] in _OUTPUTS]


def _serve(file, folder, private):
    import matplotlib
    from ipykernel.kernelapp import IPKernelApp

    # A sweep of the inherited objects would copy every page of memory that holds one.
    gc.freeze()
    os.chdir(folder)
    os.environ["IPYTHONDIR"] = private
    sys.argv = sys.argv[:1]
    # A kernel asks for this through the environment, which Matplotlib has already read.
    matplotlib.rcParams["backend"] = "module://matplotlib_inline.backend_inline"
    IPKernelApp.launch_instance(argv=["-f", file])
