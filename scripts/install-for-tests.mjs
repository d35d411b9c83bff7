// Installs the libraries, browsers and servers that the tests need, unless they are there already.
import { installCompat } from './compat.mjs';

installCompat();
// Imported only now, because it needs Playwright, which is in compat/.
const { installPrograms } = await import('../e2e/support/find-browsers.mjs');
installPrograms();
