package org.shadowfarm.scenes.gltf;

import java.util.List;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.SceneOptions;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Model;
import org.shadowfarm.scenes.input.Notices;
import org.shadowfarm.scenes.input.Track;

/** Reads .gltf and .glb files. */
public final class GltfReader {
    private GltfReader() {}

    public static Model read(InputFile file, SceneOptions options, Notices notices) {
        Document document = Document.read(file, notices);
        Element root = document.root();
        for (Element notice : root.get("asset").ownExtras().get("notices").list()) {
            notice.get("names")
                    .list()
                    .forEach(name -> notices.add(notice.get("lead").text(), name.text()));
        }

        Buffers buffers = new Buffers(document);
        Accessors accessors = new Accessors(root, buffers);
        Timeline timeline = new Timeline(root, accessors, options, notices);
        Hierarchy hierarchy = new Hierarchy(root, timeline, notices);
        Surfaces surfaces = new Surfaces(buffers, accessors, new Materials(root, buffers, timeline, notices), notices);
        Geometry geometry = new GeometryBuilder(root, accessors, surfaces, hierarchy, timeline).build();

        Rigs rigs = new Rigs(root, hierarchy, timeline);
        List<Track<Camera>> cameras = rigs.cameras();
        List<Track<Emitter>> lights = rigs.lights();
        boolean moves = timeline.anythingVaries()
                || cameras.stream().anyMatch(camera -> camera.cuts().size() > 1);
        return new Model(geometry, cameras, lights, rigs.otherLights(), timeline.frames(), moves);
    }
}
