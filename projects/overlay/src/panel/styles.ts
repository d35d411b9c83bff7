import bars from './styles/bars.css';
import base from './styles/base.css';
import details from './styles/details.css';
import rows from './styles/rows.css';
import share from './styles/share.css';
import sheets from './styles/sheets.css';
import small from './styles/small.css';

export const STYLES = [base, bars, rows, details, sheets, share, small].join('');
