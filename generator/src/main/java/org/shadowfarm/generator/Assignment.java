package org.shadowfarm.generator;

import java.nio.file.Path;
import java.util.List;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Trajectory;

/**
 * Frames of one trajectory, and where they go.
 *
 * @param scene opened with {@link Settings#sceneOptions()}
 * @param frames ascending
 * @param sceneFolder {@code OUT/<scene>}
 * @param split such as {@code train}, for the shards' metadata; may be empty
 */
public record Assignment(
        Scene scene, Trajectory trajectory, List<Integer> frames, Settings settings, Path sceneFolder, String split) {
    public Assignment {
        frames = List.copyOf(frames);
    }

    /** One for each of the scene's trajectories that has frames among those which the settings ask for. */
    public static List<Assignment> allOf(Scene scene, Settings settings, Path sceneFolder, String split) {
        return settings.framesOf(scene).entrySet().stream()
                .map(each -> new Assignment(scene, each.getKey(), each.getValue(), settings, sceneFolder, split))
                .toList();
    }

    public SceneFolder folder() {
        return new SceneFolder(sceneFolder, Recipe.of(settings, scene.sha256(), split));
    }

    /** The frames that are not on disk. */
    public List<Integer> missing() {
        return folder().missing(trajectory.name(), frames);
    }
}
