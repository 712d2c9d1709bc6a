package org.aep4j.formats.model;

import static org.aep4j.formats.model.Parameter.parameter;
import static org.aep4j.formats.model.Parameterisation.by;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Names;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.model.Parameter.Interval;

/** The copulas that a model file may name. A new Archimedean family takes an entry in {@link #SCALAR}. */
final class CopulaFamilies {
    /** The families whose parameters are plain numbers, in the order in which messages and the schema list them. */
    static final List<Family<Copula>> SCALAR = List.of(
            new Family<>(
                    "independence",
                    "The product of the arguments.",
                    new Parameterisation<>(map -> Copulas.independence(), List.of())),
            new Family<>(
                    "comonotone",
                    "The least of the arguments.",
                    new Parameterisation<>(map -> Copulas.comonotone(), List.of())),
            new Family<>(
                    TableFields.FAMILY,
                    "All marginals are empirical columns of one table, whose rows or years are the joint outcomes.",
                    new Parameterisation<>(map -> Copulas.empirical(), List.of())),
            new Family<>(
                    "clayton",
                    "A negative theta must be at least -1/(d - 1).",
                    by(Copulas::clayton, parameter("theta", Interval.atLeast(-1))),
                    by(Copulas::claytonWithTau, parameter("tau", Interval.closedOpen(-1, 1)))),
            new Family<>(
                    "gumbel",
                    "Ties the upper tails together.",
                    by(Copulas::gumbel, parameter("theta", Interval.atLeast(1))),
                    by(Copulas::gumbelWithTau, parameter("tau", Interval.closedOpen(0, 1)))),
            new Family<>(
                    "frank",
                    "From three marginals on, a negative theta is limited.",
                    by(Copulas::frank, parameter("theta", Interval.ANY)),
                    by(Copulas::frankWithTau, parameter("tau", Interval.open(-1, 1)))),
            new Family<>(
                    "joe",
                    "Ties the upper tails together.",
                    by(Copulas::joe, parameter("theta", Interval.atLeast(1))),
                    by(Copulas::joeWithTau, parameter("tau", Interval.closedOpen(0, 1)))),
            new Family<>(
                    "amh",
                    "Ali-Mikhail-Haq. From three marginals on, a negative theta is limited further.",
                    by(Copulas::amh, parameter("theta", Interval.closed(-1, 1))),
                    by(Copulas::amhWithTau, parameter("tau", Interval.closed(-0.1818, 1.0 / 3)))));

    private CopulaFamilies() {}

    /** {@link #SCALAR}, and then the elliptical families, which read their matrices through {@code arrays}. */
    static List<Family<Copula>> all(ArrayFields arrays) {
        List<Family<Copula>> all = new ArrayList<>(SCALAR);
        EllipticalFamilies elliptical = new EllipticalFamilies(arrays);
        all.add(elliptical.gaussian());
        all.add(elliptical.student());
        return all;
    }

    /** The copula of these marginals, which have been read. */
    static Copula read(Field field, ArrayFields arrays, Field marginals) {
        Field map = field.asMap("{family: clayton, theta: 1.2}");
        EllipticalFamilies.refuseSpearmanOnStudent(map);
        Copula copula = Family.read(map, all(arrays), List.of("family", "survival", "reflect", "drives"), Map.of());
        if (map.has("reflect")) {
            copula = Copulas.reflect(copula, ReflectedRisks.positions(map.required("reflect"), arrays.names()));
        }
        if (map.has("survival") && map.required("survival").bool()) {
            copula = Copulas.survival(copula);
        }
        return map.has("drives") ? driving(copula, map.required("drives"), arrays.names(), marginals) : copula;
    }

    private static Copula driving(Copula copula, Field drives, Names names, Field marginals) {
        if (!Spelling.normal(drives.text()).equals("frequency")) {
            throw drives.refuse("must be frequency, but is " + Spelling.quote(drives.text())
                    + "; without this key the copula joins the risks' totals");
        }
        if (marginals.items().stream().noneMatch(entry -> FamilyMaps.is("compound", entry))) {
            names.warn(drives, "has no effect, since no marginal is a compound");
        }
        return Copulas.drivingFrequency(copula);
    }
}
