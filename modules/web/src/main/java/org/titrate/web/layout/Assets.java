package org.titrate.web.layout;

import java.util.List;
import org.titrate.formats.text.Resources;
import org.titrate.web.account.Secrets;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;

/** The stylesheet, the script and the icon: all that a page loads. */
public final class Assets {
  private static final String STYLE =
      read("frame.css")
          + read("parts.css")
          + read("home.css")
          + read("workbench.css")
          + read("media.css")
          + read("demo.css");
  private static final String SCRIPT = read("follow.js") + read("workbench.js");
  private static final String ICON = read("icon.svg");

  /** Part of each asset's address, so that a browser may keep it until a release changes it. */
  public static final String STAMP = Secrets.hash(STYLE + SCRIPT + ICON).substring(0, 12);

  private Assets() {}

  public static List<Route> routes() {
    return List.of(
        route("titrate.css", "text/css", STYLE),
        route("titrate.js", "text/javascript", SCRIPT),
        route("icon.svg", "image/svg+xml", ICON));
  }

  private static Route route(String name, String mediaType, String content) {
    return Route.get(
        "/assets/" + name,
        Authentication.NONE,
        request -> {
          if (STAMP.equals(request.query("v"))) {
            request.context().header("Cache-Control", "max-age=31536000, immutable");
          }
          request.send(mediaType, content);
        });
  }

  private static String read(String name) {
    return Resources.text(Assets.class, name);
  }
}
