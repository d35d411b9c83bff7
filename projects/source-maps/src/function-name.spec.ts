import { functionAt } from './function-name';

const SOURCE = `
export class Cart {
  count = log(Cart);
  readonly remove = (id: number): void => {
    log(Cart.remove);
  };

  save(items: Array<Item>, done: () => void, mode = 'x') {
    log(Cart.save);
  }
  *items() {
    log(Cart.items);
  }
  ['comp' + 'uted']() {
    log(undefined);
  }

  async add(
    product: Product,
  ): Promise<void> {
    if (product) {
      // function notThis() {
      log(Cart.add);
    } else if (other()) {
      items.forEach((item) => {
        log(Cart.add);
      });
    }
    try {
    } catch (error) {
      log(Cart.add);
    }
  }
}
export default function Page({
  id,
}: Props) {
  const save = useCallback(async () => {
    log(save);
  }, []);
  useEffect(() => {
    log(Page);
  });
  return <a onClick={() => log(Page)} />;
}
const api = {
  load() {
    log(load);
  },
};
function parent() {
  function inner() { return 1; } log(parent);
}
function allman()
{
  log(allman);
}
const handlers = {
  'quoted': () => {
    log(quoted);
  },
};
function page() {
  const html = \`
text
\`;
  log(page);
}
function short() { log(short); }
const pay = () => log(pay);
describe('it', function () {
  log(undefined);
});
log(undefined);`.split('\n');

it.each(SOURCE.flatMap((text, at) => (/log\(/.test(text) ? [[at + 1, text]] : [])))(
  'names line %d: %s',
  (line, text) => {
    const { 1: name, index } = /log\(([\w.]+)/.exec(text);
    expect(`${functionAt(SOURCE, line, index + 1)}`).toBe(name);
  },
);

it.each([
  ['const Cart = ({ items }) => {', '{ items', 'Cart'],
  ['export const Cart: FC<Props> = React.memo(({ id, items }) => {', 'items', 'Cart'],
  ['const Cart = ({\n  items,\n}: Props) => {', 'items', 'Cart'],
  ['class Cart extends Component {', 'class', 'Cart'],
  ['export default class Cart extends Component<Props> {', 'export', 'Cart'],
  ['function connect() {\n  return class Wrapper extends Component {', 'class', 'Wrapper'],
  ['const totals = ({ sum: add(1) });', 'add', undefined],
])('names the component that starts at the position, in %j', (source, token, name) => {
  const lines = source.split('\n');
  const at = lines.findIndex((line) => line.includes(token));
  expect(functionAt(lines, at + 1, lines[at].indexOf(token) + 1)).toBe(name);
});
