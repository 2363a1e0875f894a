import pytest

import axibie


@pytest.fixture
def solver():
    return axibie.Solver("laplace-dirichlet-exterior", axibie.Curve.sphere())
