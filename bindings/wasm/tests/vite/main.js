import {encode} from 'octile';

const worker = new Worker(new URL('./worker.js', import.meta.url), {type: 'module'});
worker.onmessage = ({data}) => (document.querySelector('output').textContent = data);
encode(new ImageData(20, 10), {background: 'gray'}).then((jpeg) => worker.postMessage(jpeg));
