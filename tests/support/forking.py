"""Run the command in a fork of a Python that has loaded it already. That saves most of a short run.

Each run is still a process of its own, with its own folder, environment and pipes.
"""

import atexit
import json
import os
import pkgutil
import socket
import subprocess
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from importlib import import_module


@cache
def _server():
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with theirs:
        process = subprocess.Popen([sys.executable, "-P", __file__], stdin=theirs)
    atexit.register(lambda: (ours.close(), process.wait()))
    return ours


def run(arguments, stdin):
    (given, to_give), (printed, out), (errors, err) = os.pipe(), os.pipe(), os.pipe()
    status, told = os.pipe()
    request = json.dumps([arguments, os.getcwd(), dict(os.environ)]).encode()
    socket.send_fds(_server(), [request], [given, out, err, told])
    for each in (given, out, err, told):
        os.close(each)
    threads = ThreadPoolExecutor()
    threads.submit(_write, to_give, stdin)
    printed, errors, status = threads.map(_read, [printed, errors, status])
    threads.shutdown()
    return subprocess.CompletedProcess(arguments, int(status), printed, errors)


def _write(pipe, text):
    with suppress(BrokenPipeError), open(pipe, "w") as file:
        file.write(text)


def _read(pipe):
    with open(pipe) as file:
        return file.read()


def _serve():
    import sudoku_dimacs

    for module in pkgutil.walk_packages(sudoku_dimacs.__path__, "sudoku_dimacs."):
        if "on_windows" not in module.name and ".variants." not in module.name:
            import_module(module.name)
    import_module("sudoku_dimacs.encoding.variants").variants()  # in its own order
    requests = socket.socket(fileno=os.dup(0))
    while (received := socket.recv_fds(requests, 1 << 20, 4))[0]:
        *streams, told = received[1]
        if not (child := os.fork()):
            os.close(told), requests.close()
            os._exit(_be_the_command(streams, *json.loads(received[0])))
        for each in streams:
            os.close(each)
        os.write(told, b"%d" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
        os.close(told)


def _be_the_command(streams, arguments, folder, environment):
    for number, stream in enumerate(streams):
        os.dup2(stream, number), os.close(stream)
    sys.stdin, sys.stdout = open(0), open(1, "w")  # noqa: SIM115
    os.chdir(folder), os.environ.clear(), os.environ.update(environment)
    sys.argv[1:] = arguments
    try:
        import_module("sudoku_dimacs.cli.app").main()
    except SystemExit as end:
        return end.code or 0
    except BaseException:
        traceback.print_exc()
    return 1


if __name__ == "__main__":
    _serve()
