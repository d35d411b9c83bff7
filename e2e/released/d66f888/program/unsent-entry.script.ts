// A page load that logs an entry while its server is down. The parent page gives it the sink's options.
import { createHub, httpSink, type HttpOptions } from 'trueline';

const options = Reflect.get(parent, 'sinkOptions') as HttpOptions;
const sink = httpSink({ ...options, fetch: () => fetch('/echo?status=503'), onError() {} });
createHub({ console: false, sinks: [sink] })
  .logger('Cart')
  .error(`left behind for ${options.url}`);
