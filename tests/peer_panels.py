"""Tanker 90B's deck panels in OpenTURNS, written from Guo's thesis and sharing nothing with the engine."""

import openturns as ot

NAMES = ["chi", "fy", "ms", "mw", "E", "t0", "s", "l", "dw", "tw0", "bf", "tf0", "cp", "cw", "cf", "gz"]
_COMMON = """
var t := max(t0 - cp, 0.01); var tw := max(tw0 - cw, 0.01); var tf := max(tf0 - cf, 0.01);
var b := s / t * sqrt(fy / E); var cx := if(b > 1.58, 2.14 / b - 0.89 / b^2, 1);
var aw := dw * tw; var af := bf * tf; var ef := dw + tf / 2;
"""
_STRENGTHS = {
    "plate": "var su := cx * fy;",
    "beam_column": """
        var r := l / s; var be := s * min(cx, min(1, 0.0035 * r^3 - 0.0673 * r^2 + 0.4422 * r - 0.0056));
        var z0 := (be * t^2 / 2 + aw * (t + dw / 2) + af * (t + ef)) / (be * t + aw + af);
        var ie := be * t^3 / 12 + be * t * (z0 - t / 2)^2 + dw^3 * tw / 12 + aw * (z0 - t - dw / 2)^2
            + bf * tf^3 / 12 + af * (z0 - t - ef)^2;
        var ze := ie / max(z0, t + dw + tf - z0); var fe := pi_^2 * E * ie / l^2;
        var ca := (l / (2 * s) + 2 * s / l)^2;
        var support := pi_^2 * fe / l^2 * (1 + 1 / (1 + 0.91 / ca * (12 * ie / (s * t^3) - 1)));
        var q := pi_^2 * (s * t + aw + af) / l^2; var h := ze * q * fy + ze * support + s / 250 * q * fe;
        var su := (h - sqrt(h^2 - 4 * ze^2 * q * fy * support)) / (2 * ze * q);""",
    "torsional": """
        var ip := aw * dw^2 / 3 + af * ef^2;
        var it := dw * tw^3 / 3 * (1 - 0.63 * tw / dw) + bf * tf^3 / 3 * (1 - 0.63 * tf / bf);
        var iw := af * ef^2 * bf^2 / 12 * (af + 2.6 * aw) / (af + aw);
        var fixation := 1 + sqrt(l^4 / (100 * iw * (s / t^3 + 4 * dw / (3 * tw^3))));
        var lt := sqrt(fy * ip / (E * (fixation * pi_^2 * iw / l^2 + 0.385 * it)));
        var phi := 0.5 * (1 + 0.21 * (lt - 0.2) + lt^2);
        var su := fy * if(lt > 0.2, 1 / (phi + sqrt(phi^2 - lt^2)), 1);""",
}
_WEAR = {
    "cargo": ((0.215, 0.349), (0.217, 0.298), (0.141, 0.182)),
    "ballast": ((0.18, 0.235), (0.244, 0.359), (0.228, 0.298)),
}
_MARGIN = "g := chi * su - (ms + 0.75 * mw) / (29942.2 * (1 - gz));"


def function(mode):
    margin = ot.SymbolicFunction(NAMES, ["g"], _COMMON + _STRENGTHS[mode] + _MARGIN)
    # OpenTURNS cannot differentiate a formula of several statements.
    spread = variables("cargo", 15).getStandardDeviation()
    margin.setGradient(ot.CenteredFiniteDifferenceGradient(spread * 1e-5, margin.getEvaluation()))
    margin.setHessian(ot.CenteredFiniteDifferenceHessian(spread * 1e-3, margin.getEvaluation()))
    return margin


def variables(tank, age):
    def by_cov(family, mean, cov):
        return family(mean, mean * cov).getDistribution()

    means = [a * (age - 6.5) ** (2 / 3) for a, _ in _WEAR[tank]] + [0.0062 * (age - 6.5) ** (2 / 3)]
    uppers = [b * (age - 5) ** 0.75 for _, b in _WEAR[tank]] + [0.008 * (age - 6.5) ** 0.75]
    return ot.JointDistribution(
        [
            ot.Normal(0.9, 0.135),
            by_cov(ot.LogNormalMuSigma, 340.2, 0.1),
            by_cov(ot.GumbelMuSigma, 2275920.0, 0.05),
            by_cov(ot.GumbelMuSigma, 3819893.9, 0.1),
            ot.Normal(198378, 0.105 * 198378),
            ot.Normal(16, 0.4369),
            ot.Normal(820 - 0.3302, 2.362),
            ot.Normal(4120 - 0.9398, 2.692),
            ot.Normal(250, 250 * 0.0187),
            by_cov(ot.LogNormalMuSigma, 12 * 1.26, 0.0904),
            by_cov(ot.LogNormalMuSigma, 90, 0.0161),
            by_cov(ot.LogNormalMuSigma, 16 * 1.13, 0.0917),
            *(
                ot.WeibullMinMuSigma(mean, upper - mean).getDistribution()
                for mean, upper in zip(means, uppers, strict=True)
            ),
        ]
    )


def event_of(margin, distribution):
    return ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(distribution)), ot.Less(), 0.0)


def solver(distribution, tolerance=1e-3):
    search = ot.AbdoRackwitz()
    search.setStartingPoint(
        [distribution.getMarginal(n).computeQuantile(0.5)[0] for n in range(distribution.getDimension())]
    )
    search.setMaximumIterationNumber(300)
    search.setMaximumCallsNumber(100_000)
    for kind in ("Absolute", "Relative", "Residual", "Constraint"):
        getattr(search, f"setMaximum{kind}Error")(tolerance)
    return search


def probability(margin, distribution, cov=0.01):
    """By FORM and then importance sampling."""
    form = ot.FORM(solver(distribution), event_of(margin, distribution))
    form.run()
    sampling = ot.PostAnalyticalImportanceSampling(form.getResult())
    sampling.setBlockSize(1000)
    sampling.setMaximumOuterSampling(5000)
    sampling.setMaximumCoefficientOfVariation(cov)
    sampling.run()
    return sampling.getResult().getProbabilityEstimate()
