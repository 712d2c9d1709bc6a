package org.aep4j.cli.report;

import java.util.List;
import java.util.stream.Stream;
import org.aep4j.Cube;
import org.aep4j.Engine;
import org.aep4j.InvalidInputException;
import org.aep4j.cli.report.Chart.Axis;
import org.aep4j.cli.report.Chart.Point;
import org.aep4j.cli.report.Chart.Style;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.model.ModelFile;

/** The picture of the first cubes, for two risks. */
final class CubeSection {
    private static final int LEVELS = 5;

    private CubeSection() {}

    static void add(Page page, Engine engine, ModelFile file, double threshold) {
        page.heading("Decomposition into cubes");
        List<Cube> cubes;
        try {
            cubes = engine.cubes(file.model(), threshold, LEVELS);
        } catch (InvalidInputException e) {
            page.paragraph("There is none here: " + e.getMessage() + ".");
            return;
        }
        if (cubes.isEmpty()) {
            page.paragraph("The threshold " + Numbers.format(threshold) + " needs no cubes.");
            return;
        }
        page.paragraph("The first " + LEVELS + " levels of GAEP's gradient rule, which for a sum are those of AEP. The"
                + " cubes close in on the region where the outcome is at most " + Digits.rough(threshold)
                + ". One that reaches beyond it is mended by cubes whose mass is taken off.");
        Chart chart = new Chart(
                        "Cubes",
                        Axis.linear(file.names().get(0)),
                        Axis.linear(file.names().get(1)))
                .add("Added", Style.BOXES, 0, corners(cubes, 1))
                .add("Taken off", Style.BOXES, 1, corners(cubes, -1));
        page.charts(List.of(chart));
    }

    private static List<Point> corners(List<Cube> cubes, int sign) {
        return cubes.stream()
                .filter(cube -> cube.sign() == sign)
                .flatMap(cube -> Stream.of(new Point(cube.from(0), cube.from(1)), new Point(cube.to(0), cube.to(1))))
                .toList();
    }
}
