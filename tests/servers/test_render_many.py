import itertools
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import traceback
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import psutil
import pytest
from distributed import Client, LocalCluster
from support import jobs
from support.jobs import SIZE, numbers_in

import legacygl
from legacygl import RenderError, render_many
from legacygl._pool.processes import SpawnedPool

SPAWN = multiprocessing.get_context("spawn")


@pytest.fixture(scope="module")
def dask():
    cluster = LocalCluster(n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0")
    with cluster, Client(cluster, set_as_default=False) as client:
        yield client


@pytest.fixture(scope="module", params=["default", "processes", "threads", "dask"])
def executor(request):
    makers = {
        "default": lambda: SpawnedPool(2),
        "processes": lambda: ProcessPoolExecutor(2, SPAWN),
        "threads": lambda: ThreadPoolExecutor(4),
        "dask": lambda: request.getfixturevalue("dask").get_executor(),
    }
    with makers[request.param]() as executor:
        yield executor


class AtOnce(Executor):
    def submit(self, function, *args):
        future = Future()
        future.set_result(function(*args))
        return future


def test_pictures_come_in_order_each_from_clean_state(executor):
    pictures = list(render_many(jobs.paint_and_leave_a_mess, range(30), SIZE, executor))
    assert numbers_in(pictures) == list(range(30))
    assert all(picture.flags.writeable for picture in pictures)


def test_contexts_stay_warm_and_equal_items_are_all_drawn(executor):
    uses = numbers_in(render_many(jobs.paint_uses, ["same"] * 24, SIZE, executor))
    assert uses.count(1) <= 4
    assert max(uses) >= 6


def test_items_arrive_as_they_are(executor):
    items = [(len, "not a call"), ["a", "b", "c"], {"key": 1}, "text"]
    assert numbers_in(render_many(jobs.paint_length, items, SIZE, executor)) == [2, 3, 1, 4]


def test_endless_items_are_taken_a_few_at_a_time(executor):
    items = itertools.count()
    pictures = render_many(jobs.paint, items, SIZE, executor)
    assert numbers_in(itertools.islice(pictures, 5)) == list(range(5))
    pictures.close()
    assert next(items) <= 4 + 4 * max(4, os.cpu_count())


@pytest.mark.parametrize(
    ("item", "message", "cause"),
    [
        ("division", "ZeroDivisionError: division by zero", ZeroDivisionError),
        ("gl error", "glBegin", legacygl.GLError),
        ("open block", "begin|Begin", legacygl.GLError),
        ("unpicklable", "Unpicklable: holds a lock", Exception),
        ("unloadable", "Unloadable: two and arguments", Exception),
        ("exit", "SystemExit: 3", SystemExit),
        ("close", "closed", legacygl.ContextError),
    ],
)
def test_a_failure_names_its_item_and_spoils_no_other_job(executor, item, message, cause):
    pictures = render_many(jobs.misbehave, [0, 1, item, 3], SIZE, executor)
    assert numbers_in(itertools.islice(pictures, 2)) == [0, 1]
    with pytest.raises(RenderError, match=rf"item '{item}' \(index 2\) failed: .*({message})") as failure:
        next(pictures)
    assert (failure.value.item, failure.value.index) == (item, 2)
    assert isinstance(failure.value.__cause__, cause)
    assert item in ("open block", "close") or "in misbehave" in "".join(traceback.format_exception(failure.value))
    assert numbers_in(render_many(jobs.paint, range(4), SIZE, executor)) == list(range(4))


def test_a_dask_worker_killed_midway_loses_no_picture(dask, tmp_path):
    workers = set(dask.run(os.getpid).values())
    items = [*range(20), tmp_path / "20", *range(21, 50)]
    assert numbers_in(render_many(jobs.misbehave, items, SIZE, dask.get_executor())) == list(range(50))
    assert int((tmp_path / "20").read_text()) in workers


def test_the_default_pool_replaces_a_killed_worker_and_leaves_no_process(tmp_path):
    before = set(multiprocessing.active_children())
    items = [*range(5), tmp_path / "5", *range(6, 12)]
    assert numbers_in(render_many(jobs.misbehave, items, size=SIZE)) == list(range(12))
    assert int((tmp_path / "5").read_text()) != os.getpid()
    assert set(multiprocessing.active_children()) <= before


def test_a_job_that_always_crashes_is_named_and_running_jobs_are_stopped():
    before = set(multiprocessing.active_children())
    with pytest.raises(RenderError, match=r"item 'crash' \(index 1\).*died twice \(signal 9"):
        list(render_many(jobs.misbehave, [0, "crash", "hang"], SIZE))
    assert set(multiprocessing.active_children()) <= before


def test_a_broken_executor_names_the_suspects():
    with (
        ProcessPoolExecutor(1, SPAWN) as executor,
        pytest.raises(RenderError, match=r"'crash'.*unfinished job: item 2"),
    ):
        list(render_many(jobs.misbehave, [0, "crash", 2], SIZE, executor))


def test_a_function_that_cannot_travel_is_explained():
    with pytest.raises(RenderError, match="top level of a module"):
        list(render_many(lambda gl, item: None, [0]))


def test_a_script_without_the_main_guard_is_told_so(tmp_path):
    script = tmp_path / "script.py"
    script.write_text("import legacygl\ndef draw(gl, item): pass\nlist(legacygl.render_many(draw, [1]))")
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=120)
    assert 'under `if __name__ == "__main__":`' in run.stderr.splitlines()[-1]


@pytest.mark.parametrize("ending", ["return", "interrupt", "kill"])
def test_workers_end_with_their_program(tmp_path, ending):
    script = tmp_path / "script.py"
    script.write_text("""
import itertools, legacygl
def draw(gl, item): pass
if __name__ == "__main__":
    import signal
    signal.signal(signal.SIGINT, signal.default_int_handler)
    pictures = legacygl.render_many(draw, itertools.count(), max_in_flight=1)
    print(next(pictures).shape, flush=True)
    if input() != "return":
        print("running", flush=True)
        for _ in pictures: pass
""")
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([sys.executable, script], text=True, start_new_session=True, **pipes) as program:
        assert program.stdout.readline() == "(256, 256, 4)\n"
        assert psutil.Process(program.pid).children()
        print(ending, file=program.stdin, flush=True)
        program.stdout.readline()
        if ending == "interrupt":
            os.killpg(program.pid, signal.SIGINT)
        elif ending == "kill":
            program.kill()
        errors = program.communicate(timeout=60)[1]  # the pipes close only when every worker has ended too
    assert errors.count("Traceback") == (ending == "interrupt")


def test_no_more_than_max_in_flight_items_are_taken_ahead():
    taken = []
    items = (taken.append(number) or number for number in range(10))
    ahead = [
        len(taken) - done for done, _ in enumerate(render_many(jobs.paint, items, SIZE, AtOnce(), max_in_flight=3))
    ]
    assert ahead == [3] * 8 + [2, 1]


def test_an_error_in_the_items_comes_after_the_pictures_before_it():
    pictures = render_many(jobs.paint, map(int, ["0", "1", "x"]), SIZE, AtOnce())
    assert numbers_in(itertools.islice(pictures, 2)) == [0, 1]
    with pytest.raises(ValueError, match="'x'"):
        next(pictures)


def test_the_callers_context_is_left_alone_and_options_reach_the_jobs():
    samples = []
    with legacygl.Context(SIZE) as own:
        jobs.paint(own, 9)
        list(render_many(lambda gl, _: samples.append(gl.get_integerv(gl.SAMPLES)), [0], SIZE, AtOnce(), samples=4))
        assert legacygl.current_context() is own
        assert numbers_in([own.screenshot()]) == [9]
    assert samples == [4]


def test_progress_is_shown_only_when_asked(capsys):
    list(render_many(jobs.paint, range(3), SIZE, AtOnce()))
    assert capsys.readouterr() == ("", "")
    list(render_many(jobs.paint, range(3), SIZE, AtOnce(), progress=True))
    assert "rendered 3/3" in capsys.readouterr().err
    assert list(render_many(jobs.paint, iter([]), progress=True)) == []
    assert "rendered 0," in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"draw": None}, "draw must be"),
        ({"items": 5}, "not iterable"),
        ({"size": 256}, "size must be"),
        ({"size": (0, 5)}, "size must be"),
        ({"executor": ThreadPoolExecutor}, "executor must be"),
        ({"max_in_flight": 0}, "max_in_flight must be"),
        ({"sample": 4}, "sample"),
    ],
)
def test_bad_arguments_are_refused_at_the_call(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        render_many(**{"draw": jobs.paint, "items": [0], **arguments})


def test_the_error_is_short_for_a_huge_item_and_can_be_pickled():
    with pytest.raises(RenderError) as failure:
        list(render_many(jobs.paint, [["x" * 10**6] * 2], SIZE, AtOnce()))
    copy = pickle.loads(pickle.dumps(failure.value))
    assert len(str(copy)) < 1000
    assert (str(copy), copy.item, copy.index) == (str(failure.value), failure.value.item, 0)


def generator(gl, item):
    yield


async def coroutine(gl, item):
    pass


async def async_generator(gl, item):
    yield


@pytest.mark.parametrize("draw", [generator, coroutine, async_generator])
def test_a_draw_whose_call_runs_nothing_is_refused(draw):
    with pytest.raises(TypeError, match="generator or an async function"):
        legacygl.render_many(draw, [0])
    with ThreadPoolExecutor(1) as pool, pytest.raises(legacygl.RenderError, match="generator or an async function"):
        list(legacygl.render_many(lambda gl, item: draw(gl, item), [0], executor=pool))
