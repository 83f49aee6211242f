import time

from qgis.PyQt.QtCore import QCoreApplication

PATIENCE = 120  # seconds; only stops a test that would hang


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        QCoreApplication.processEvents()
        time.sleep(0.01)
    QCoreApplication.processEvents()
