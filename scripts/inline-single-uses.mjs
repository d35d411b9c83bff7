// A Babel plugin that moves a module's constant to the one place that uses it. Terser does so only for numbers and text.

const isLiteral = (path) =>
  (path.isLiteral() && !path.isTemplateLiteral()) ||
  (path.isSpreadElement() && isLiteral(path.get('argument'))) ||
  (path.isArrayExpression() && path.node.elements.length > 0 && path.get('elements').every(isLiteral));

/** Whether every name in a function's body, and each of `args`, would mean the same at `call`. */
function keepsNames(arrow, call, args = []) {
  let isSafe = true;
  arrow.traverse({
    ReferencedIdentifier({ node: { name }, scope }) {
      const binding = scope.getBinding(name);
      const isOuter = !binding || binding.scope.path.isProgram();
      if (isOuter && call.scope.getBinding(name) !== binding) isSafe = false;
    },
    Function({ scope }) {
      if (args.some((name) => scope.hasOwnBinding(name))) isSafe = false;
      // A closure would see a later value of the caller's variable.
      if (args.some((name) => !call.scope.getBinding(name)?.constant)) isSafe = false;
    },
  });
  return isSafe;
}

/** Such as `isEmpty(list)`, for `const isEmpty = (items) => !items.length`. */
function isSimpleCall(arrow, use) {
  if (!arrow.isArrowFunctionExpression() || arrow.node.async || arrow.get('body').isBlockStatement()) return false;
  const call = use.parentPath;
  // A comment may say that the call is pure, which its body need not show.
  if (use.key !== 'callee' || !call.isCallExpression() || call.node.leadingComments) return false;
  const [params, args] = [arrow.get('params'), call.get('arguments')];
  const isSimple = [...params, ...args].every((each) => each.isIdentifier() || each.isStringLiteral());
  return (
    params.length === args.length &&
    isSimple &&
    keepsNames(
      arrow,
      call,
      args.flatMap(({ node }) => node.name ?? []),
    )
  );
}

/** Such as `list.some(isEmpty)`. An array's method does not keep its callback, so a new function each time does no harm. */
function isCallback(arrow, use) {
  const method = use.listKey === 'arguments' && use.parent.callee.property?.name;
  return (
    arrow.isArrowFunctionExpression() && /^(some|every|filter|map|flatMap)$/.test(method) && keepsNames(arrow, use)
  );
}

function inlineCall(arrow, call) {
  // An earlier step may have inlined a call in this function, and so changed where its parameters are used.
  arrow.scope.crawl();
  const usesOfParams = arrow.node.params.map(({ name }) => arrow.scope.getBinding(name).referencePaths);
  usesOfParams.forEach((uses, at) => uses.forEach((use) => use.replaceWith({ ...call.node.arguments[at] })));
  call.replaceWith(arrow.node.body);
}

const hasMoved = (use) => use.findParent((parent) => parent.removed);

export const inlineSingleUses = {
  visitor: {
    Program({ scope }) {
      for (const name of Object.keys(scope.bindings)) {
        // Finding all uses again is slow, so it is done only when the known ones are out of date.
        if (scope.getBinding(name).referencePaths.some(hasMoved)) scope.crawl();
        const { kind, path, referencePaths } = scope.getBinding(name);
        const [use, ...otherUses] = referencePaths;
        if (kind !== 'const' || !path.get('id').isIdentifier()) continue;
        if (!use || otherUses.length > 0 || use.parentPath.isExportSpecifier()) continue;
        const value = path.get('init');
        const isEvaluatedOnce = !use.findParent((parent) => parent.isFunction() || parent.isClass());
        if (isSimpleCall(value, use)) inlineCall(value, use.parentPath);
        else if (isLiteral(value) || isEvaluatedOnce || isCallback(value, use)) use.replaceWith(value.node);
        else continue;
        path.remove();
      }
    },
  },
};
