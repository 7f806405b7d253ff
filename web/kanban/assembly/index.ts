import { Router, fragment, header, main, p, render, when } from "mote-dom";
import { boardPage } from "./board-page";
import { cardPage, missingPage } from "./card-page";
import { storageProblem } from "./saved";

const router: Router = new Router()
  .route("/", () => boardPage(router))
  .route("/cards/:id(\\d+)", (match) => cardPage(router, i32.parse(match.param("id"))))
  .notFound(() => missingPage(router));

render(
  "app",
  fragment().add(
    header().add(router.link("/").text("Kanban")),
    main().add(
      when(
        () => storageProblem.get(),
        () => p().class("problem").attr("role", "alert").text(storageProblem),
      ),
      router.outlet(),
    ),
  ),
);
