package org.shadowfarm.scenes.gltf;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.shadowfarm.scenes.input.Limits;
import org.shadowfarm.scenes.input.Notices;

/** The file's nodes, checked to form trees, and which of them the scene shows. */
final class Hierarchy {
    private static final int NO_PARENT = -1;

    private final Element all;
    private final Timeline timeline;
    private final int[] parents;
    private final Map<Integer, Node> built = new HashMap<>();
    private final List<Node> shown;

    Hierarchy(Element root, Timeline timeline, Notices notices) {
        this.all = root.get("nodes");
        this.timeline = timeline;
        parents = findParents();
        checkDepths();
        shown = descendants(chooseScene(root, notices).get("nodes")).stream()
                .map(this::node)
                .toList();
    }

    /** The scene's nodes, in the file's order. */
    List<Node> shown() {
        return shown;
    }

    /** The node that {@code index} refers to, whether the scene shows it or not. */
    Node node(Element index) {
        return node(index.indexInto(all));
    }

    private Node node(int index) {
        Node node = built.get(index);
        if (node == null) {
            node = new Node(all.at(index), parents[index] == NO_PARENT ? null : node(parents[index]), timeline);
            built.put(index, node);
        }
        return node;
    }

    private static Element chooseScene(Element root, Notices notices) {
        Element scenes = root.get("scenes");
        if (scenes.size() == 0) {
            throw root.file()
                    .error("it has no scene to show, only loose parts. Import it into Blender and export it again.");
        }
        Element scene = root.get("scene").exists() ? root.get("scene").lookUp(scenes) : scenes.at(0);
        if (scenes.size() > 1) {
            notices.add(
                    "Of the file's " + scenes.size() + " scenes, only the default one is used", scene.name("scene"));
        }
        return scene;
    }

    private int[] findParents() {
        int[] found = new int[all.size()];
        Arrays.fill(found, NO_PARENT);
        for (int parent = 0; parent < found.length; parent++) {
            for (Element reference : all.at(parent).get("children").list()) {
                int child = reference.indexInto(all);
                if (found[child] != NO_PARENT) {
                    throw all.at(child).invalid("is a child twice over, so the nodes form a cycle or a web, not trees");
                }
                found[child] = parent;
            }
        }
        return found;
    }

    private void checkDepths() {
        for (int start = 0; start < parents.length; start++) {
            int depth = 0;
            for (int node = parents[start]; node != NO_PARENT; node = parents[node]) {
                if (node == start) {
                    throw all.at(start).invalid("is its own ancestor: the nodes form a cycle");
                }
                if (++depth >= Limits.NODE_DEPTH) {
                    throw all.file()
                            .error("its nodes are nested more than " + Limits.NODE_DEPTH + " deep, which is the limit,"
                                    + " or form a cycle. Flatten the hierarchy.");
                }
            }
        }
    }

    private SortedSet<Integer> descendants(Element roots) {
        SortedSet<Integer> found = new TreeSet<>();
        Deque<Element> pending = new ArrayDeque<>(roots.list());
        while (!pending.isEmpty()) {
            int index = Objects.requireNonNull(pending.poll()).indexInto(all);
            if (found.add(index)) {
                pending.addAll(all.at(index).get("children").list());
            }
        }
        return found;
    }
}
