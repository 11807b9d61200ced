import { render } from "preact";

import { resumeWork } from "./state/keeping";
import { App } from "./views/App";
import { keepFocusWithin } from "./views/parts/keepFocus";

const root = document.getElementById("app") ?? document.body;
keepFocusWithin(root);
void resumeWork().then(() => render(<App />, root));
