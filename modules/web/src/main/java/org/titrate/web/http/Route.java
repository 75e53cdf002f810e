package org.titrate.web.http;

import io.javalin.http.HandlerType;
import java.io.IOException;

/** One thing the server answers, and how a request for it is authenticated. */
public record Route(HandlerType method, String path, Authentication authentication, Action action) {
  /** How the caller is known. What the caller may see and do is decided by the route. */
  public enum Authentication {
    /** Anyone; cookies are not read. */
    NONE,
    /** A bearer token; cookies are not read, so there is no request to forge. */
    TOKEN,
    /** A browser, signed in or not. */
    OPTIONAL_SESSION,
    /** A signed-in browser, even one whose password must still be changed. */
    ANY_SESSION,
    /** A signed-in browser. */
    SESSION,
    /** A signed-in browser that may send a file. */
    UPLOAD
  }

  public interface Action {
    void answer(WebRequest request) throws IOException;
  }

  public static Route get(String path, Authentication authentication, Action action) {
    return new Route(HandlerType.GET, path, authentication, action);
  }

  public static Route post(String path, Authentication authentication, Action action) {
    return new Route(HandlerType.POST, path, authentication, action);
  }

  public static Route delete(String path, Authentication authentication, Action action) {
    return new Route(HandlerType.DELETE, path, authentication, action);
  }

  @Override
  public String toString() {
    return method.name() + " " + path;
  }
}
