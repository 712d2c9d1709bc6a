package org.aep4j.formats.model;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.MatrixKind;

/** The copulas that a model file may name. */
final class CopulaFamilies {
    private CopulaFamilies() {}

    static List<Family<Copula>> all(ArrayFields arrays) {
        return List.of(
                new Family<>("independence", List.of(), map -> Copulas.independence()),
                new Family<>("comonotone", List.of(), map -> Copulas.comonotone()),
                archimedean("clayton", Copulas::clayton, Copulas::claytonWithTau),
                archimedean("gumbel", Copulas::gumbel, Copulas::gumbelWithTau),
                archimedean("frank", Copulas::frank, Copulas::frankWithTau),
                archimedean("joe", Copulas::joe, Copulas::joeWithTau),
                archimedean("amh", Copulas::amh, Copulas::amhWithTau),
                new Family<>(
                        "gaussian",
                        List.of("correlation"),
                        map -> correlated(arrays, map.required("correlation"), Copulas::gaussian, Copulas::gaussian)),
                new Family<>(
                        "t",
                        List.of("correlation", "df"),
                        map -> correlated(
                                arrays,
                                map.required("correlation"),
                                common -> Copulas.t(common, map.number("df")),
                                matrix -> Copulas.t(matrix, map.number("df")))));
    }

    /** A correlation is one number for all pairs, or a matrix. */
    private static Copula correlated(
            ArrayFields arrays,
            Field field,
            DoubleFunction<Copula> withNumber,
            Function<double[][], Copula> withMatrix) {
        return field.isList() || field.isPath()
                ? withMatrix.apply(arrays.matrix(field, MatrixKind.CORRELATION))
                : withNumber.apply(field.number());
    }

    private static Family<Copula> archimedean(
            String name, DoubleFunction<Copula> withTheta, DoubleFunction<Copula> withTau) {
        return new Family<>(
                name,
                List.of("theta", "tau"),
                map -> Family.usesFirst(map, List.of("theta"), List.of("tau"))
                        ? withTheta.apply(map.number("theta"))
                        : withTau.apply(map.number("tau")));
    }

    static Copula read(Field field, ArrayFields arrays) {
        Field map = field.asMap("{family: clayton, theta: 1.2}");
        Copula copula = Family.read(map, all(arrays), List.of("family", "survival"), Map.of());
        return map.has("survival") && map.required("survival").truth() ? Copulas.survival(copula) : copula;
    }
}
