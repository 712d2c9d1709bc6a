package org.aep4j.formats.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds the tree from SnakeYAML's events. Tags are ignored, so a file can never name a class to be made. */
final class YamlReader {
    private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

    /** A long text counts as several values, so that its aliases cannot multiply it without bound. */
    private static final int CHARACTERS_IN_A_VALUE = 32;

    /** Chosen; it affects only the memory. */
    private static final int MOST_SHARED_WORDS = 1024;

    /** What an alias stands for, what each use of it counts towards the limits, and the top key that it is under. */
    private record Anchored(Node node, long values, int height, String topKey) {}

    private final Path file;
    private final Parser parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Map<String, String> words = new HashMap<>();
    private final Set<String> templates = new HashSet<>();
    private String topKey = "";
    private long values;
    private int deepest;

    private YamlReader(Path file, Parser parser) {
        this.file = file;
        this.parser = parser;
    }

    static Node read(Path file, String text) {
        // With a smaller buffer, the time to parse a value grows with the square of its length.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 1)
                .setCodePointLimit(text.length() + 1)
                .build();
        try {
            return new YamlReader(file, new ParserImpl(settings, new StreamReader(settings, text))).document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
            String problem =
                    e.getProblem().contains("(TAB)") ? "it is indented with a tab; use spaces" : e.getProblem();
            throw new BadFileException(file, line, "is not valid YAML: " + problem);
        } catch (YamlEngineException e) {
            throw new BadFileException(file, "is not valid YAML: " + e.getMessage());
        }
    }

    private Node document() {
        List<Node> documents = new ArrayList<>();
        while (parser.hasNext()) {
            if (parser.next().getEventId() == Event.ID.DocumentStart) {
                Node root = value(1);
                if (!(root instanceof Node.Scalar scalar && scalar.text().isEmpty())) {
                    documents.add(root);
                }
            }
        }
        if (documents.isEmpty()) {
            throw Document.empty(file);
        }
        if (documents.size() > 1) {
            throw new BadFileException(
                    file, documents.get(1).line(), "starts a second YAML document, but a file holds one");
        }
        return documents.get(0);
    }

    private Node value(int depth) {
        NodeEvent event = (NodeEvent) parser.next();
        int line = event.getStartMark().orElseThrow().getLine() + 1;
        if (event instanceof AliasEvent alias) {
            return resolve(alias.getAlias().getValue(), line, depth);
        }
        long valuesBefore = values;
        int deepestBefore = deepest;
        deepest = depth;
        Document.checkLimits(file, line, depth, ++values);
        Node node = switch (event.getEventId()) {
            case SequenceStart -> sequence(line, depth);
            case MappingStart -> mapping(line, depth);
            default -> scalar((ScalarEvent) event, line);
        };
        if (event.getAnchor().isPresent()) {
            anchors.put(
                    event.getAnchor().get().getValue(),
                    new Anchored(node, values - valuesBefore, deepest - depth, topKey));
        }
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private Node resolve(String name, int line, int depth) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw new BadFileException(
                    file, line, "uses the alias *" + name + " before the value &" + name + " is complete");
        }
        if (!anchored.topKey().equals(topKey)) {
            templates.add(anchored.topKey());
        }
        values += anchored.values();
        deepest = Math.max(deepest, depth + anchored.height());
        Document.checkLimits(file, line, deepest, values);
        return anchored.node();
    }

    private Node scalar(ScalarEvent event, int line) {
        values += event.getValue().length() / CHARACTERS_IN_A_VALUE;
        String text = event.isPlain() && NULLS.contains(event.getValue()) ? "" : event.getValue();
        return new Node.Scalar(line, !text.isEmpty() && Character.isLetter(text.charAt(0)) ? shared(text) : text);
    }

    /** One object for each of the first words, since a large book repeats its keys and families. */
    private String shared(String word) {
        return words.size() < MOST_SHARED_WORDS
                ? words.computeIfAbsent(word, same -> word)
                : words.getOrDefault(word, word);
    }

    private Node sequence(int line, int depth) {
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(value(depth + 1));
        }
        parser.next();
        return new Node.Sequence(line, items);
    }

    private Node mapping(int line, int depth) {
        List<Node.Entry> entries = new ArrayList<>();
        List<Node> bases = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            boolean plain = parser.peekEvent() instanceof ScalarEvent scalar && scalar.isPlain();
            Node key = value(depth + 1);
            if (!(key instanceof Node.Scalar name)) {
                throw new BadFileException(file, key.line(), "has a list or a map where a key should be");
            }
            topKey = depth == 1 ? name.text() : topKey;
            Node value = value(depth + 1);
            if (plain && name.text().equals("<<")) {
                List<Node> named = value instanceof Node.Sequence list ? list.items() : List.of(value);
                if (!named.stream().allMatch(Node.Mapping.class::isInstance)) {
                    throw new BadFileException(file, name.line(), "must have a map or a list of maps after <<");
                }
                bases.addAll(named);
            } else {
                entries.add(new Node.Entry(name, value));
            }
        }
        parser.next();
        if (depth == 1) {
            entries.replaceAll(entry -> new Node.Entry(
                    entry.key(), entry.value(), templates.contains(entry.key().text())));
        }
        return new Node.Mapping(line, bases.isEmpty() ? entries : merged(entries, bases));
    }

    /** By YAML's merge key: a map's own entries win, and then those of the earlier base. */
    private static List<Node.Entry> merged(List<Node.Entry> own, List<Node> bases) {
        List<Node.Entry> entries = new ArrayList<>(own);
        Set<String> keys = new HashSet<>(own.stream().map(YamlReader::key).toList());
        for (Node base : bases) {
            List<Node.Entry> added = ((Node.Mapping) base)
                    .entries().stream()
                            .filter(entry -> !keys.contains(key(entry)))
                            .toList();
            entries.addAll(added);
            added.forEach(entry -> keys.add(key(entry)));
        }
        return entries;
    }

    private static String key(Node.Entry entry) {
        return Spelling.normal(entry.key().text());
    }
}
