package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium, for pages on disk. Without it the tests are skipped, unless AEP_TEST_BROWSER is set. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser() {
        Optional<Path> browser =
                find("chromium").or(() -> find("chromium-browser")).or(() -> find("google-chrome"));
        Optional<Path> remote = find("chromedriver");
        boolean present = browser.isPresent() && remote.isPresent();
        if (System.getenv("AEP_TEST_BROWSER") != null) {
            assertThat(present).as("Chromium and chromedriver are on the PATH").isTrue();
        }
        Assumptions.assumeTrue(present, "Chromium or chromedriver is not on the PATH");
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow().toFile())
                .addArguments(
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--window-size=1100,3600");
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(remote.orElseThrow().toFile())
                        .build(),
                options);
    }

    private static Optional<Path> find(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Opens the page, checks that it drew every chart by itself, and leaves a screenshot under target/. */
    void open(Path page) throws IOException {
        driver.get(page.toUri().toString());
        assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(run("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
        assertThat(run("""
                return [...document.querySelectorAll('canvas')].filter(canvas => {
                  const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                  return !pixels.some((red, i) => i % 4 === 0 && pixels[i + 3] > 100 && Math.abs(red - pixels[i + 2]) > 80);
                }).map(canvas => canvas.ariaLabel);
                """)).as("charts without a coloured pixel").isEqualTo(List.of());
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(page.getFileName() + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    List<String> texts(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    /** The first line of the chart with this title, as Chart.js holds it: pairs of x and y. */
    List<double[]> line(String title) {
        List<?> points = (List<?>) run(
                "return Chart.getChart([...document.querySelectorAll('canvas')].find(c => c.ariaLabel === arguments[0]))"
                        + ".data.datasets[0].data.map(point => [point.x, point.y])",
                title);
        return points.stream()
                .map(point -> ((List<?>) point)
                        .stream()
                                .mapToDouble(value -> ((Number) value).doubleValue())
                                .toArray())
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
