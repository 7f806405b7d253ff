import { render } from "mote-dom";
import { aboutPage } from "./pages/about";
import { homePage } from "./pages/home";
import { notFoundPage } from "./pages/not-found";
import { postPage } from "./pages/post";
import { allPosts } from "./posts";
import { router } from "./router";
import { shell } from "./shell";

const posts = allPosts();

router
  .route("/", () => homePage(posts))
  .route("/about", aboutPage)
  .route("/latest", () => router.redirect(posts[0].address))
  .notFound(notFoundPage);

// A route for each post, so that any other address is not found.
posts.forEach((post, index) => {
  router.route(post.address, () => postPage(posts, index));
});

render("app", shell());
