import {decode} from 'octile';

onmessage = async ({data: jpeg}) => {
  const {data, width, height} = await decode(jpeg);
  postMessage(`${width}x${height} ${data.subarray(0, 4)}`);
};
