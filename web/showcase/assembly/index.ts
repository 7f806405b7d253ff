import { render } from "mote-dom";
import { catalogPage } from "./pages/catalog";
import { notFoundPage } from "./pages/not-found";
import { RequestPage } from "./pages/request";
import { signInPage } from "./pages/sign-in";
import { overviewTab, targetLayout, visibilityTab } from "./pages/target";
import { tonightPage } from "./pages/tonight";
import { router } from "./router";
import { team } from "./session";
import { shell } from "./shell";
import { provideTheme } from "./theme";

router
  .route("/", tonightPage)
  .route("/catalog", catalogPage)
  .layout("/catalog/:id", targetLayout, (routes) =>
    routes.route("/", overviewTab).route("/visibility", visibilityTab),
  )
  .route(
    "/request",
    () => new RequestPage(),
    (to) => (team.get() != "" ? true : "/sign-in?next=" + encodeURIComponent(to.url)),
  )
  .route("/sign-in", signInPage)
  .notFound(notFoundPage);

render("app", provideTheme(shell));
