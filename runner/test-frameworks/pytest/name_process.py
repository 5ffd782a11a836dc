"""Names this process for the path of pytest's report, so that chained runs keep a file each.

A pytest that a test starts is that test's business, so its report goes into a folder that is not read.
"""

import os
import time

process = "%d-%d" % (time.time() * 1000, os.getpid())
os.environ["INQUEST_PROCESS"] = "nested/" + process if "PYTEST_CURRENT_TEST" in os.environ else process
