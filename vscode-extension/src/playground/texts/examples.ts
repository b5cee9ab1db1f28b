import erasure from "../examples/erasure.ced";
import falsehood from "../examples/falsehood.ced";
import induction from "../examples/induction.ced";
import recursive from "../examples/recursive.ced";
import start from "../examples/start.ced";

export const EXAMPLES = [
  { name: "start", title: "A first proof", text: start },
  { name: "falsehood", title: "A false theorem", text: falsehood },
  { name: "erasure", title: "Vectors, and what runs", text: erasure },
  { name: "induction", title: "Induction from λ alone", text: induction },
  { name: "recursive", title: "Recursive types (the paper)", text: recursive },
] as const;
