"""T ≅ T′ and t =βη t′. Types have no η."""

from cedille.verifier.reduction import EMPTY, Env, Reducer, Thunk, apply, bind, delay, instantiate, lookup
from cedille.verifier.symbols import TERM, Cases, Constructor, Symbol, is_function
from cedille.verifier.terms import App, Equal, Family, Lam, Node

Pairs = list[tuple[Thunk, Thunk]]
Written = tuple[Node, Env, list[Thunk]]  # a head that is not reduced, and its arguments from last to first


class Machine(Reducer):
    wasted = 0  # the steps of the guesses that failed

    def equal(self, a: Thunk, b: Thunk) -> bool:
        return a is b or self.all_equal([(a, b)])

    def all_equal(self, todo: Pairs) -> bool:
        waiting: list[tuple[int, object, Thunk, Thunk]] = []  # each is equal once `todo` is that short again
        while todo:
            a, b = todo.pop()
            self.budget.spend(3)
            if a.node is not b.node or a.env is not b.env:
                key = (id(a.node), id(a.env), id(b.node), id(b.env))
                waiting.append((len(todo), key, a, b))
                if known := self.known.get(key):
                    parts: Pairs | None = [] if known[0] else None
                else:
                    parts = [] if self.guess(a, b) else self.parts(a, b)
                if parts is None:
                    self.known.update({key: (False, a, b) for _, key, a, b in waiting})
                    return False
                todo += reversed(parts)
            while waiting and waiting[-1][0] == len(todo):
                _, done, a, b = waiting.pop()
                self.known[done] = (True, a, b)
        return True

    def parts(self, a: Thunk, b: Thunk) -> Pairs | None:
        """What must be equal for the weak head normal forms to be, or None if they differ already."""
        (f, left, f_spine), (g, right, g_spine) = self.whnf(a), self.whnf(b)
        if type(f) is Lam or type(g) is Lam or is_function(f, f_spine) != is_function(g, g_spine):
            x = Thunk(Symbol())
            a = instantiate(f, left, x) if type(f) is Lam else apply(a, x)
            return [(a, instantiate(g, right, x) if type(g) is Lam else apply(b, x))]
        ours, theirs = self.arguments(f_spine), self.arguments(g_spine)
        if type(f) is not type(g) or len(ours) != len(theirs):
            return None
        pairs = list(zip(ours, theirs, strict=True))
        if type(f) is Symbol or type(f) is Constructor:
            return pairs if f == g else None
        if type(f) is Equal:
            return [(delay(s, left), delay(t, right)) for s, t in zip(f, g, strict=True)]
        x = Thunk(Symbol())
        if type(f) is Cases:
            if f.branches.keys() != g.branches.keys() or bool(f.recursion) != bool(g.recursion):
                return None
            if f.recursion:
                left, right = bind(left, f.recursion, x), bind(right, g.recursion, x)
            return pairs + [(delay(f.branches[c], left), delay(g.branches[c], right)) for c in f.branches]
        if f.name.shape == TERM and type(f) is not Family:
            pairs.append((delay(f.domain, left), delay(g.domain, right)))
        pairs.append((instantiate(f, left, x), instantiate(g, right, x)))
        return pairs if f.name.shape == g.name.shape else None

    def guess(self, a: Thunk, b: Thunk) -> bool:
        """Try `alike` on limited fuel. The guesses that fail get a fixed credit and a fifth of all steps."""
        if type(a.node) not in (App, Symbol) or type(b.node) not in (App, Symbol):
            return False
        start, wasted = self.budget.spent, self.wasted
        fuel = min(self.budget.credit + start // 5 - wasted, 50_000) // 2
        if fuel < 400 and self.budget.within(4000, lambda: (self.whnf(a), self.whnf(b))):
            return False  # without credit, only a pair that is slow to reduce gets a guess
        if not (found := self.budget.within(max(fuel, 400), lambda: self.alike(a, b))):
            self.wasted = wasted + self.budget.spent - start
        return bool(found)

    def alike(self, a: Thunk, b: Thunk) -> bool:
        """Whether a few steps lead to equal heads with equal arguments, which need have no normal form."""
        left, right = self.written(a.node, a.env, []), self.written(b.node, b.env, [])
        for _ in range(12):
            (f, f_env, ours), (g, g_env, theirs) = left, right
            first, second = self.urgency(f, ours), self.urgency(g, theirs)
            if first < 0 or second < 0:
                break
            fit = len(ours) == len(theirs) and (f is g or type(f) is type(g) is not Symbol)
            if fit and self.all_equal([(delay(f, f_env), delay(g, g_env)), *zip(ours, theirs, strict=True)]):
                return True
            if first == second == 0:
                break
            left = self.step(*left) if first >= second else left
            right = self.step(*right) if second >= first else right
        return False

    def urgency(self, head: Node, arguments: list[Thunk]) -> float:
        """Names of applications step first, then redexes, then later names. A match waits; -1 is stuck."""
        if type(head) is Symbol:
            return -1 if not self.unfold(head) else head.height * (1e12 if type(head.body) is App else 1)
        return {Lam: 1e9, Family: 1e9, Cases: 0}.get(type(head), -1) if arguments else -1

    def step(self, head: Node, env: Env, arguments: list[Thunk]) -> Written:
        head, env = (head.body, EMPTY) if type(head) is Symbol else (head, env)
        while type(head) in (Lam, Family) and arguments:
            head, env = head.body, bind(env, head.name, arguments.pop())
        return self.written(head, env, arguments)

    def written(self, node: Node, env: Env, arguments: list[Thunk]) -> Written:
        while True:
            if type(node) is App:
                self.budget.spend(1)
                arguments.append(delay(node.argument, env))
                node = node.function
            elif type(node) is Symbol and (bound := lookup(env, node)):
                node, env = bound.node, bound.env
            else:
                return node, env, arguments
