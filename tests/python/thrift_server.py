"""A Spark Thrift server with two executor processes, all on loopback, from pyspark's own jars."""

import contextlib
import os
import signal
import socket
import subprocess
import time
from pathlib import Path

LOOPBACK = "127.0.0.1"
SECONDS_TO_START = 300


@contextlib.contextmanager
def thrift_server(folder):
    """Gives its port. Tables, logs and the workers' files are all in the folder."""
    import pyspark

    # The workers write under SPARK_HOME, which must not be the installed package.
    home = folder / "home"
    home.mkdir(parents=True)
    for name in ("bin", "jars"):
        (home / name).symlink_to(Path(pyspark.__file__).with_name(name))
    port = free_port()
    settings = {
        "spark.driver.host": LOOPBACK,
        "spark.driver.bindAddress": LOOPBACK,
        "spark.driver.memory": "3g",
        "spark.ui.enabled": "false",
        "spark.local.dir": folder / "spill",
        "spark.locality.wait": "0",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.warehouse.dir": folder / "tables",
        "spark.sql.sources.default": "parquet",
        "spark.hadoop.hive.exec.scratchdir": folder / "scratch",
    }
    command = [
        *(home / "bin" / "spark-submit", "--master", "local-cluster[2,1,1024]"),
        *("--class", "org.apache.spark.sql.hive.thriftserver.HiveThriftServer2"),
        *(part for name, value in settings.items() for part in ("--conf", f"{name}={value}")),
        "spark-internal",
        *("--hiveconf", f"hive.server2.thrift.bind.host={LOOPBACK}", "--hiveconf", f"hive.server2.thrift.port={port}"),
    ]
    environment = {"SPARK_HOME": str(home), "SPARK_SCALA_VERSION": "2.13", "SPARK_LOCAL_IP": LOOPBACK}
    environment |= {"SPARK_LOCAL_HOSTNAME": LOOPBACK}
    with (folder / "server.log").open("w") as log:
        server = subprocess.Popen(
            command, cwd=folder, env=os.environ | environment, stdout=log, stderr=log, start_new_session=True
        )
    try:
        wait_until_listening(server, port, folder / "server.log")
        yield port
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(server.pid, signal.SIGKILL)
        server.wait()


def executors(folder):
    """The working folder of each executor process that the server started."""
    return sorted(path.name for path in (folder / "home" / "work").glob("app-*/*"))


def free_port():
    with socket.create_server((LOOPBACK, 0)) as probe:
        return probe.getsockname()[1]


def wait_until_listening(server, port, log):
    for _ in range(SECONDS_TO_START):
        assert server.poll() is None, log.read_text()[-5000:]
        with contextlib.suppress(OSError), socket.create_connection((LOOPBACK, port), timeout=1):
            return
        time.sleep(1)
    raise AssertionError(f"The Thrift server did not start:\n{log.read_text()[-5000:]}")
