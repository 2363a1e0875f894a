"""The T-matrix and its file, as treams reads it."""

import os
import sys

import numpy as np
import pytest
import treams
import treams.io

import axibie
from axibie import Curve, Model, PlaneWave

K, HOST, INSIDE = 0.008, (1.77, 1.1), (4 + 0.6j, 1.3)  # for lengths in nm
DIRECTION, POLARISATION = np.array([2, 3, 6]) / 7, np.array([3 + 6j, -6 + 2j, 2 - 3j]) / 7


def particle(curve, **placement):
    model = Model("maxwell", wavenumber=K, tolerance=1e-7).surface("skin", curve, **placement)
    model.region("host", permittivity=HOST[0], permeability=HOST[1])
    return model.region("grain", (0, 0, 0), permittivity=INSIDE[0], permeability=INSIDE[1])


def illumination(loaded):
    wave = treams.plane_wave(
        loaded.ks[0].real * DIRECTION, list(POLARISATION), k0=loaded.k0, material=loaded.material, poltype="parity"
    )
    return wave.expand(loaded.basis), wave


def test_a_sphere_has_the_matrix_of_treams(tmp_path):
    model = particle(Curve.sphere(70))
    matrix = model.write_t_matrix(tmp_path / "sphere.h5", "nm", degree=4)
    loaded = treams.io.load_hdf5(tmp_path / "sphere.h5")
    mie = treams.TMatrix.sphere(4, K, 70, [treams.Material(*INSIDE), treams.Material(*HOST)]).changepoltype("parity")
    assert (loaded.basis, loaded.poltype, loaded.material) == (mie.basis, "parity", mie.material)
    assert np.abs(np.array(loaded) - np.array(mie)).max() < 1e-8
    assert np.array_equal(np.array(loaded), matrix)
    assert treams.io.load_hdf5(tmp_path / "sphere.h5", "um").k0 == pytest.approx(1000 * K)


def test_treams_reproduces_a_spheroid(tmp_path):
    model = particle(Curve.spheroid(40, 70), origin=(0, 0, 10))
    matrix = model.write_t_matrix(tmp_path / "spheroid.h5", "nm")
    assert len(matrix) == 2 * model.get("degree") * (model.get("degree") + 2)
    loaded, solution = treams.io.load_hdf5(tmp_path / "spheroid.h5"), model.solve(PlaneWave(DIRECTION, POLARISATION))
    coefficients, wave = illumination(loaded)
    flux = np.vdot(POLARISATION, POLARISATION).real / 2
    assert loaded.xs(wave, flux) == pytest.approx((solution.scattering(), solution.extinction()), rel=1e-7)
    assert (loaded.xs_ext_avg, loaded.xs_sca_avg) == pytest.approx(model.average_cross_sections()[:2], rel=1e-7)

    # Cross sections would not notice a matrix that is transposed, or phases that differ.
    point = [300, -200, 250]
    assert np.array((loaded @ coefficients).efield(point)) == pytest.approx(solution.scattered(point), abs=1e-8)


def test_a_failed_write_leaves_the_file_whole(tmp_path, monkeypatch):
    def full_disk(_descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "grain.h5"
    path.write_text("earlier")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(axibie.FileError, match=r"grain\.h5: No space"):
        particle(Curve.sphere(70)).write_t_matrix(path, "nm", 1)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "earlier")]


def test_mistakes_cost_no_solve(tmp_path, monkeypatch):
    model, path = particle(Curve.sphere(70)), tmp_path / "grain.h5"
    by_point = Model("maxwell", wavenumber=1).surface("ball", Curve.sphere(), "conductor").region("air", (0, 0, 2))
    for kind, words, mistake in [
        (axibie.ArgumentError, "unit of length", lambda: model.write_t_matrix(path, "inch")),
        (axibie.FileError, "folder does not exist", lambda: model.write_t_matrix(path / "grain.h5", "nm")),
        (axibie.FileError, "not an ordinary file", lambda: model.write_t_matrix(tmp_path, "nm")),
        (axibie.StateError, "with no point", lambda: by_point.write_t_matrix(path, "nm")),
        (axibie.ArgumentError, "at least 1", lambda: model.t_matrix(0)),
        (axibie.ArgumentError, "an integer", lambda: model.t_matrix(2.5)),
        (axibie.OutOfMemoryError, "GB", lambda: model.t_matrix(10**6)),
        (axibie.UnsupportedError, "maxwell", lambda: Model("laplace").t_matrix()),
        (axibie.UnsupportedError, "maxwell", lambda: Model("laplace").average_cross_sections()),
    ]:
        with pytest.raises(kind, match=words):
            mistake()
    monkeypatch.setitem(sys.modules, "h5py", None)
    with pytest.raises(ImportError, match="pip install h5py"):
        model.write_t_matrix(path, "nm")
    assert (model.get("setups"), list(tmp_path.iterdir())) == (0, [])
