package org.titrate.web.layout;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.command.Role;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;

/**
 * What surrounds a page's own content.
 *
 * @param notice what the last form did
 * @param fault why this page's form was refused
 */
public record Frame(
    String title,
    String path,
    @Nullable User user,
    String csrf,
    @Nullable String notice,
    @Nullable String fault,
    @Nullable Banner banner,
    @Nullable DemoPanel demo) {

  /**
   * The head of one trial's pages.
   *
   * @param change set on a page that follows the trial: what the trial's change mark was
   */
  public record Banner(
      String trial,
      String title,
      String state,
      boolean simulated,
      String capacity,
      List<Link> tabs,
      @Nullable String change) {}

  public List<Link> menu() {
    List<Link> menu = new ArrayList<>();
    if (user != null && !user.mustChangePassword()) {
      menu.add(new Link("Home", "/"));
      if (user.holdsAnywhere(Role.STATISTICIAN)) {
        menu.add(new Link("Workbench", "/workbench"));
      }
      menu.add(new Link("Rejected records", "/rejected"));
      menu.add(new Link("Mail", "/mail"));
      if (user.holdsAnywhere(Role.ADMIN)) {
        menu.add(new Link("Users", "/users"));
      }
      if (user.administersAll() || user.holds(Role.AUDITOR, Grant.EVERY_TRIAL)) {
        menu.add(new Link("Access log", "/access-log"));
      }
      menu.add(new Link(user.fullName(), "/account"));
    }
    return menu;
  }

  /** The field as it is shown: in a demo, with an example answer. */
  public Field shown(Field field) {
    return demo == null ? field : demo.filled(field);
  }

  /** The value of a link's {@code aria-current}. */
  public @Nullable String current(Link link) {
    return link.href().equals(path) ? "page" : null;
  }
}
