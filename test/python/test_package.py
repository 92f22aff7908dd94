"""The Python package, as its users meet it. python.test.ts runs each class of this file."""

import contextlib
import email
import math
import multiprocessing
import os
import pathlib
import pickle
import signal
import subprocess
import sys
import tarfile
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import bhforge
from bhforge import _server

OSCILLATOR = """
    coordinate x in [0, 1]
    field u
    parameter lambda = 1
    parameter order = 1
    equation u'' + lambda^2 * u = 0
    at x = 0: u = 0
    at x = 0: u' = order * lambda
    output last = u(1)
"""
ENDLESS = "bhforge.sweep('edgb', {'alpha': (0, 0.04, 250000)}, jobs=1, progress=progress)"


def mass_at(q):
    return bhforge.solve("reissner-nordstrom", q=q).outputs["mass"]


def exact_mass(q):
    return (1 + q * q) / 2


def server_pid():
    bhforge.solve("toy")
    return _server._server.process.pid


def ends_soon(pid):
    for _ in range(400):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()
        if state[:1] in ("", "Z"):
            return True
        time.sleep(0.05)
    return False


class Calls(unittest.TestCase):
    def test_a_theory_by_text_path_or_object(self):
        path = pathlib.Path("mine.eq")
        path.write_text(OSCILLATOR.replace("\n    ", "\n"))
        for theory in (OSCILLATOR, "mine.eq", path, bhforge.Theory("mine.eq")):
            solution = bhforge.solve(theory, lambda_=2, set={"order": 3})
            self.assertAlmostEqual(solution.outputs["last"], 3 * math.sin(2), 8)
        path.write_text(path.read_text().replace("u(1)", "u(1 / 2)"))
        self.assertAlmostEqual(bhforge.solve(path).outputs["last"], math.sin(0.5), 8)

    def test_paths_follow_the_current_folder(self):
        server_pid()
        os.makedirs("inner", exist_ok=True)
        os.chdir("inner")
        self.addCleanup(os.chdir, "..")
        bhforge.solve("toy").save("here.json")
        self.assertEqual(os.listdir(), ["here.json"])

    def test_fields_on_numbers_and_lists(self):
        solution = bhforge.solve(OSCILLATOR)
        self.assertAlmostEqual(solution.evaluate("u", 0.5, derivative=1), math.cos(0.5), 7)
        [[a], [b]] = solution.evaluate("u", [(0.1,), (0.2,)])
        self.assertAlmostEqual(a + 10 * b, math.sin(0.1) + 10 * math.sin(0.2), 7)
        self.assertEqual(bhforge.solve("schwarzschild").evaluate("radius", 1), math.inf)

    def test_mistakes_raise_and_the_server_goes_on(self):
        pid = server_pid()
        for call, message in [
            (lambda: bhforge.solve("edgb", alpah=1), "Did you mean alpha"),
            (lambda: bhforge.solve("edgb", alpha=math.nan), "finite"),
            (lambda: bhforge.solve("edgb", alpha="1"), "finite real number"),
            (lambda: bhforge.solve("edgb", alpha=[0, 0.01]), "use sweep"),
            (lambda: bhforge.solve("spacetime static\naction R +"), r"theory\.eq:2"),
            (lambda: bhforge.sweep("edgb", {"alpha": (0, 1)}), "count"),
            (lambda: bhforge.load("absent.json"), "no such file"),
            (lambda: bhforge.solve("toy").evaluate("u", [0, 2]), "outside"),
        ]:
            self.assertRaisesRegex(bhforge.InputError, message, call)
        with self.assertRaises(bhforge.NoSolution):
            bhforge.solve("reissner-nordstrom", q=2)
        self.assertEqual(server_pid(), pid)

    def test_no_mistake_ends_in_a_type_error(self):
        solution = bhforge.solve("toy")
        for call in [
            lambda: bhforge.solve("edgb", set=[1]),
            lambda: bhforge.solve("edgb", set=3),
            lambda: bhforge.solve("edgb", restart=3),
            lambda: bhforge.solve(None),
            lambda: bhforge.solve(solution),
            lambda: bhforge.sweep("edgb", {"alpha": 1}),
            lambda: bhforge.sweep("edgb", {"alpha": [0]}, progress=True),
            lambda: bhforge.branch("edgb", ["alpha"]),
            lambda: bhforge.modes("edgb", (1, 2, 3)),
            lambda: bhforge.load(None),
            lambda: bhforge.Theory(3),
            lambda: solution.save(None),
            lambda: solution.export(method="x"),
            lambda: solution.plot(format="png"),
            lambda: solution.plot(progress=1),
            lambda: solution.plot().save(3),
            lambda: solution.evaluate("u", None),
            lambda: solution.evaluate("u", 1j),
        ]:
            self.assertRaises(bhforge.InputError, call)

    def test_what_is_dropped_gets_a_warning_on_the_users_line(self):
        hole = bhforge.solve("toy")
        for words, action in {
            "order is that of finite differences": lambda: bhforge.solve("toy", method="spectral", order=4),
            "q is given both": lambda: bhforge.solve("reissner-nordstrom", q=0.1, set={"q": 0.5}),
            "no font has": lambda: hole.plot(title="黑").save("title.png"),
            "no figure": lambda: hole.save("hole.eps"),
        }.items():
            with self.assertWarnsRegex(bhforge.BhforgeWarning, words) as heard:
                action()
            self.assertEqual((heard.filename, len(heard.warnings)), (__file__, 1))
        bhforge.solve("toy")  # Warnings are errors here, so none is left over.

    def test_a_name_that_ends_like_a_figure_gets_one(self):
        solution = bhforge.solve("toy")
        solution.save("toy.png")
        self.assertEqual(pathlib.Path("toy.png").read_bytes()[:4], b"\x89PNG")
        self.assertIn("second", bhforge.plot(solution, solution, label=["first", "second"], y_label="height").svg)

    def test_on_windows_the_server_is_found_started_and_ended_in_its_ways(self):
        flags = {"CREATE_NEW_PROCESS_GROUP": 0x200, "CREATE_NO_WINDOW": 0x8000000}
        with mock.patch("sys.platform", "win32"), mock.patch("shutil.which", lambda name: f"C:/bin/{name}"[-18:]):
            self.assertEqual(_server._command(), ["C:/bin/bhforge.cmd"])
            with mock.patch.dict(os.environ, BHFORGE_COMMAND="bhforge.cjs"):
                self.assertEqual(_server._command(), ["C:/bin/node", "bhforge.cjs"])
            with mock.patch.multiple(subprocess, create=True, run=mock.DEFAULT, **flags) as mocks:
                self.assertEqual(_server._own_group(), {"creationflags": 0x8000200})
                _server._kill_group(7)
                self.assertEqual(mocks["run"].call_args.args[0], ["taskkill", "/F", "/T", "/PID", "7"])

    def test_the_source_distribution_has_the_metadata_that_the_standard_asks_for(self):
        # packaging.python.org, "Source distribution format": at least version 2.2.
        import wheel_backend

        with tarfile.open(wheel_backend.build_sdist(".")) as archive:
            files = {os.path.basename(entry.name): archive.extractfile(entry).read() for entry in archive}
        self.assertGreaterEqual(float(email.message_from_bytes(files["PKG-INFO"])["Metadata-Version"]), 2.2)
        self.assertIn(b"MIT", files["LICENSE"])

    def test_a_missing_command_says_how_to_install_it(self):
        bhforge.close()
        with mock.patch.dict(os.environ, PATH="/nowhere"):
            self.assertRaisesRegex(bhforge.ServerError, "make install", bhforge.solve, "toy")


class Studies(unittest.TestCase):
    def test_sweep(self):
        seen = []
        sweep = bhforge.sweep("reissner-nordstrom", {"q": (0, 0.8, 3)}, progress=lambda *done: seen.append(done))
        for q, mass in zip(sweep.column("q"), sweep.column("mass")):
            self.assertAlmostEqual(mass, exact_mass(q), 8)
        self.assertEqual(seen, [(1, 3), (2, 3), (3, 3)])
        sweep.save("sweep.json")
        self.assertEqual(bhforge.load("sweep.json").points, sweep.points)
        self.assertEqual(len(sweep.export().splitlines()), 4)

    def test_branch_and_its_figure(self):
        branch = bhforge.branch("sgb-linear", {"alpha": (0.06, 1)})
        # The end is where 192 alpha^2 = rh^4.
        self.assertAlmostEqual(branch.events[-1].parameters["alpha"], 192**-0.5, 6)
        restarted = bhforge.solve("sgb-linear", restart=branch, alpha=0.06)
        self.assertAlmostEqual(restarted.outputs["mass"], branch.column("mass")[0], 8)
        self.assertIn("<svg", branch._repr_svg_())
        branch.plot(y="mass").save("branch.png")
        self.assertEqual(pathlib.Path("branch.png").read_bytes()[:4], b"\x89PNG")

    def test_modes(self):
        [mode] = bhforge.modes(bhforge.solve("schwarzschild", fix={"mass": 1}), l=2, parity="axial", count=1).modes
        # Leaver, Proc. R. Soc. A 402, 285 (1985).
        self.assertAlmostEqual(2 * mode.omega, 0.747343 - 0.177925j, 5)

    def test_series(self):
        series = bhforge.series("reissner-nordstrom", "q", 2)
        self.assertAlmostEqual(series.series["mass"][2], 0.5, 8)
        self.assertAlmostEqual(series.at(0.01).outputs["mass"], exact_mass(0.01), 8)
        self.assertAlmostEqual(series.coefficients("radius", 0)[0], 1, 8)

    def test_shadow_and_image(self):
        self.assertAlmostEqual(bhforge.shadow("schwarzschild", 30, rh=2).area_radius, math.sqrt(27), 6)
        image = bhforge.image("schwarzschild", 60, size=16, jobs=1)
        self.assertAlmostEqual(image.efficiency, 1 - math.sqrt(8 / 9), 7)
        self.assertEqual((len(image.intensity), image._repr_png_()[:4]), (16, b"\x89PNG"))
        self.assertGreater(max(map(max, image.intensity)), 0)

    def test_fit(self):
        model = {}
        exec(bhforge.fit("reissner-nordstrom", {"q": (0, 0.3)}).export("python"), model)
        self.assertAlmostEqual(model["mass"](0.2), exact_mass(0.2), 6)

    def test_a_study_that_has_no_code_here(self):
        hole = bhforge.solve("schwarzschild", rh=2)
        orbits = bhforge.orbits(hole, radius=(10, 20, 2), solar_masses=10)
        orbits.save("orbits.json")
        for result in (orbits, bhforge.load("orbits.json")):
            self.assertAlmostEqual(result.isco["radius"], 6, 7)
            for frequency, radius in zip(result.column("orbital_frequency"), (10, 20)):
                self.assertAlmostEqual(frequency, radius**-1.5, 8)
        self.assertFalse(hasattr(bhforge, "orbit"))

    def test_a_parameter_keeps_its_keyword_when_an_option_takes_the_name(self):
        theory = "spacetime static\nparameter degree = 1\naction R\noutput twice = 2 * degree"
        self.assertEqual(bhforge.fit(theory, {"rh": (1, 2)}, degree=3, tol=1e-4)["held"], {"degree": 3})

    def test_check_and_catalogue(self):
        self.assertNotIn("failed", [check.status for check in bhforge.check("toy")])
        self.assertIn("Gauss-Bonnet", bhforge.catalogue()["edgb"])


class Arrays(unittest.TestCase):
    def test_numpy_in_and_out(self):
        import numpy

        solution = bhforge.solve(OSCILLATOR, lambda_=numpy.float32(2))
        x = numpy.linspace(0, 1, 6).reshape(2, 3)
        numpy.testing.assert_allclose(solution.evaluate("u", x), numpy.sin(2 * x), atol=1e-8)
        self.assertEqual(solution.evaluate("u", x[0][:, None], numpy.ones(4)).shape, (3, 4))
        sweep = bhforge.sweep("reissner-nordstrom", {"q": x[0]})
        numpy.testing.assert_allclose(sweep.column("mass"), exact_mass(x[0]), atol=1e-8)


class Survival(unittest.TestCase):
    def test_results_outlive_a_dead_server(self):
        solution = pickle.loads(pickle.dumps(bhforge.solve(OSCILLATOR)))
        os.killpg(server_pid(), signal.SIGKILL)
        self.assertAlmostEqual(solution.evaluate("u", 1), math.sin(1), 8)

    def test_ctrl_c_ends_the_work_and_the_next_call_gets_its_own_answer(self):
        pid = server_pid()

        def progress(done, total):
            if done == 1:
                threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()

        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        self.assertRaises(KeyboardInterrupt, eval, ENDLESS, {"bhforge": bhforge, "progress": progress})
        self.assertTrue(ends_soon(pid))
        self.assertAlmostEqual(mass_at(0.5), exact_mass(0.5), 8)

    def test_threads_and_processes(self):
        pid, charges = server_pid(), [0.1, 0.2, 0.3, 0.4]
        for pool in (ThreadPoolExecutor, *(multiprocessing.get_context(way).Pool for way in ("fork", "spawn"))):
            with pool(2) as workers:
                for q, mass in zip(charges, workers.map(mass_at, charges)):
                    self.assertAlmostEqual(mass, exact_mass(q), 8)
        self.assertEqual(server_pid(), pid)

    def test_no_server_is_left_behind(self):
        opening = "import bhforge, os, time\nbhforge.solve('toy')\n"
        opening += "print(bhforge._server._server.process.pid, flush=True)\n"
        # The last is killed while its server is busy, and has nothing to write.
        silent = "import threading\nthreading.Timer(0.5, os.kill, (os.getpid(), 9)).start()\nprogress = None\n"
        for ending in ("", "os._exit(0)", silent + ENDLESS):
            pid = int(subprocess.run([sys.executable, "-c", opening + ending], stdout=subprocess.PIPE).stdout)
            has_ended = ends_soon(pid)
            if not has_ended:
                with contextlib.suppress(OSError):
                    os.kill(pid, signal.SIGKILL)
            self.assertTrue(has_ended, ending)


if __name__ == "__main__":
    unittest.main()
