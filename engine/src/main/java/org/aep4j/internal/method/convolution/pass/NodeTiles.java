package org.aep4j.internal.method.convolution.pass;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.transform.BromwichLine;
import org.aep4j.internal.method.convolution.transform.SumTransform;
import org.aep4j.internal.method.convolution.transform.Tile;
import org.aep4j.internal.method.convolution.transform.TiltLadder;
import org.aep4j.internal.method.convolution.transform.Transform;
import org.jspecify.annotations.Nullable;

/** Cuts a list of latent nodes into tiles, and transforms as many at a time as the memory holds. */
final class NodeTiles {
    /** Some tiles with their nodes and the sum's transforms, in the same order. */
    record Wave(List<List<NodeState>> nodes, List<Tile> tiles, List<Transform> transforms) {}

    private NodeTiles() {}

    static void transform(
            SumTransform sum,
            List<NodeState> nodes,
            TiltLadder tilts,
            @Nullable BromwichLine line,
            Consumer<Wave> action) {
        int lanes = sum.lanes(line);
        int perWave = lanes * sum.tilesAtOnce(line);
        for (int first = 0; first < nodes.size(); first += perWave) {
            List<List<NodeState>> groups = cut(nodes.subList(first, Math.min(first + perWave, nodes.size())), lanes);
            List<Tile> tiles = groups.stream()
                    .map(group -> new Tile(NodeState.lanes(group, lanes > 1), tilts, line, false))
                    .toList();
            action.accept(new Wave(groups, tiles, sum.evaluate(tiles)));
        }
    }

    static List<List<NodeState>> cut(List<NodeState> nodes, int size) {
        return IntStream.range(0, (nodes.size() + size - 1) / size)
                .mapToObj(k -> nodes.subList(k * size, Math.min((k + 1) * size, nodes.size())))
                .toList();
    }
}
