// The map's viewer, as a part of the answer.

function newMap(parent) {
  const viewer = new Viewer(parent);
  return { viewer, draw: (data) => data !== viewer.wanted && viewer.show(data) };
}

export default (component) => {
  const leave = showPart(component, newMap);
  return () => {
    leave();
    component.parentElement.peatsimPart?.viewer.remove();
    delete component.parentElement.peatsimPart;
  };
};
