import 'trueline/first';
import { createRoot } from 'react-dom/client';
import { installDebugTools } from 'trueline/tools';
import { Cart } from './cart';

installDebugTools({ production: 'on' });
createRoot(document.getElementById('root') as Element).render(<Cart />);
