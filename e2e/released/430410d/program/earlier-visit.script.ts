import { createLogger } from 'trueline';
import { installOverlay } from 'trueline/overlay';

installOverlay({ persist: true });
createLogger('Cart').error('card declined');
